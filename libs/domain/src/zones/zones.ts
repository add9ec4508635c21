import { aboutZone } from '../about.js';
import { holds, holdsUntil } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import { permissionsOf, roleOf } from '../access/roles.js';
import { findVisibleOrganization, findVisibleZone, requirePermission, type ZoneAddress } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpZone, membershipOf, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { changedLists } from '../networks.js';
import { forbidden, Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import { type Organization, type Zone, ZONE_LISTS, type ZoneNetworks } from '../state/rows.js';

export const NO_NETWORKS: ZoneNetworks = { known: [], eligible: [], internal: [], avoid: [] };

interface ZoneSettings {
  description?: string;
  /** Each list that is given replaces that list. */
  networks?: Partial<ZoneNetworks>;
}

export interface NewZone extends ZoneSettings {
  organization: Reference;
  name: string;
}

export interface ZoneEdit extends ZoneAddress, ZoneSettings {
  name?: string;
  moveTo?: Reference;
}

function findOrganizationForZones(directory: Directory, actor: Actor, reference: Reference): Organization {
  const organization = findVisibleOrganization(directory, actor, reference);
  requirePermission(directory, actor, PERMISSIONS.MANAGE_ZONES, organization);
  return organization;
}

export function findManagedZone(
  directory: Directory,
  actor: Actor,
  address: ZoneAddress,
): { organization: Organization; zone: Zone } {
  const organization = findVisibleOrganization(directory, actor, address.organization);
  // A custom role may manage zones without viewing them.
  const manages = holds(directory, actor, PERMISSIONS.MANAGE_ZONES, organization.id);
  const zone =
    (manages ? lookUpZone(directory, organization.id, address.zone) : undefined) ??
    findVisibleZone(directory, actor, address).zone;
  requirePermission(directory, actor, PERMISSIONS.MANAGE_ZONES, organization);
  return { organization, zone };
}

export function createZone(directory: Directory, actor: Actor, command: NewZone, supplies: Supplies): DirectoryEvent[] {
  const { name, description = '' } = command;
  const organization = findOrganizationForZones(directory, actor, command.organization);
  requireFreeName(name, lookUpZone(directory, organization.id, name));
  const networks = { ...NO_NETWORKS, ...changedLists(ZONE_LISTS, NO_NETWORKS, command.networks) };
  const about = aboutZone(organization, { id: supplies.newId(), name });
  return [{ type: 'ZoneCreated', ...about, isDefault: false, description, networks }];
}

export function editZone(directory: Directory, actor: Actor, command: ZoneEdit): DirectoryEvent[] {
  const { organization, zone } = findManagedZone(directory, actor, command);
  requireVersion(actor, zone);
  const { name = zone.name, description = zone.description, moveTo } = command;
  const target = moveTo === undefined ? organization : findOrganizationForZones(directory, actor, moveTo);
  requireFreeName(name, lookUpZone(directory, target.id, name), zone);

  const events: DirectoryEvent[] = [];
  const about = aboutZone(target, { id: zone.id, name });
  if (target.id !== organization.id) {
    requireNoGainByMove(directory, actor, organization, target);
    const previous = { previousOrganizationId: organization.id, previousOrganization: organization.name };
    events.push({ type: 'ZoneMoved', ...aboutZone(target, zone), ...previous });
  }
  if (name !== zone.name) events.push({ type: 'ZoneRenamed', ...about, previousName: zone.name });

  const networks = changedLists(ZONE_LISTS, existing(directory, 'zoneLists', zone.id).networks, command.networks);
  const described = description !== zone.description;
  if (described || Object.keys(networks).length > 0) {
    events.push({ type: 'ZoneConfigured', ...about, ...(described && { description }), networks });
  }
  return events;
}

/** Or a short or narrow right over a zone could be turned into all that one has in another organization. */
function requireNoGainByMove(directory: Directory, { user }: Actor, source: Organization, target: Organization): void {
  for (const grant of membershipOf(directory, user, target.id)?.grants ?? []) {
    for (const permission of permissionsOf(directory, roleOf(directory, grant))) {
      if (holdsUntil(directory, user, permission, source.id, grant.expiresAt)) continue;
      throw forbidden(`The move would give you ${permission.name} in this zone beyond what you have. Ask a superuser.`);
    }
  }
}

export function deleteZone(directory: Directory, actor: Actor, command: ZoneAddress): DirectoryEvent[] {
  const { organization, zone } = findManagedZone(directory, actor, command);
  requireVersion(actor, zone);
  if (zone.isDefault) throw new Refusal('default-zone', `${zone.name} is the default zone and cannot be deleted.`);
  return [{ type: 'ZoneDeleted', ...aboutZone(organization, zone) }];
}
