import { aboutOrganization } from '../about.js';
import { findVisibleOrganization, requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpOrganization, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';

export function createOrganization(
  directory: Directory,
  actor: Actor,
  { name }: { name: string },
  supplies: Supplies,
): DirectoryEvent[] {
  requireSuperuser(actor, 'create an organization');
  requireFreeName(name, lookUpOrganization(directory, name));
  return [{ type: 'OrganizationCreated', organizationId: supplies.newId(), organization: name, isDefault: false }];
}

export function renameOrganization(
  directory: Directory,
  actor: Actor,
  command: { organization: Reference; name?: string },
): DirectoryEvent[] {
  requireSuperuser(actor, 'rename an organization');
  const organization = findVisibleOrganization(directory, actor, command.organization);
  requireVersion(actor, organization);
  const { name = organization.name } = command;
  if (name === organization.name) return [];
  requireFreeName(name, lookUpOrganization(directory, name), organization);
  return [
    {
      type: 'OrganizationRenamed',
      organizationId: organization.id,
      organization: name,
      previousName: organization.name,
    },
  ];
}

export function deleteOrganization(
  directory: Directory,
  actor: Actor,
  command: { organization: Reference },
): DirectoryEvent[] {
  requireSuperuser(actor, 'delete an organization');
  const organization = findVisibleOrganization(directory, actor, command.organization);
  requireVersion(actor, organization);
  if (organization.isDefault) {
    throw new Refusal(
      'default-organization',
      `${organization.name} is the default organization and cannot be deleted.`,
    );
  }
  if (directory.where('zones', 'organization', organization.id).length > 0) {
    throw new Refusal('organization-not-empty', `${organization.name} still has zones. Delete or move them first.`);
  }
  return [{ type: 'OrganizationDeleted', ...aboutOrganization(organization) }];
}
