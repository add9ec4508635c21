import {
  createCollector,
  createOrganization,
  createZone,
  editCollector,
  editZone,
  existing,
  holds,
  INDEXING_METHODS,
  lookUpNamed,
  lookUpWithin,
  lookUpZone,
  PERMISSIONS,
  renameOrganization,
  seesOrganization,
  seesZonesOf,
  type Zone,
  type ZoneAddress,
} from '#domain';
import type { NewCollector } from '../../collectors/collectors.dto.js';
import type { Findings } from '../files/findings.js';
import { seenOrganization } from '../importing/shared-steps.js';
import type { Step, Trial } from '../importing/step.js';
import { agrees, stepAt } from './entry-step.js';
import type { Entry, OrganizationEntry, ZoneFields } from './format.js';

function seenZone(trial: Trial, address: ZoneAddress): Zone | undefined {
  const { id } = seenOrganization(trial, address.organization) ?? {};
  return id && seesZonesOf(trial.state, trial.actor, id) ? lookUpZone(trial.state, id, address.zone) : undefined;
}

function markedDefault<Marked extends Entry<{ default?: boolean }>>(
  entries: readonly Marked[],
  findings: Findings,
): Marked | undefined {
  const [first, ...others] = entries.filter(({ fields }) => fields.default);
  for (const other of others)
    findings.error(other, `The default is on line ${first?.line ?? 1} already. There is only one.`);
  return first;
}

function ensureOrganization(trial: Trial, name: string, reference = name): void {
  const organization = seenOrganization(trial, reference);
  if (!organization) trial.run('createOrganization', createOrganization, { name });
  else if (organization.name !== name)
    trial.run('renameOrganization', renameOrganization, { organization: reference, name });
}

function ensureZone(trial: Trial, organization: string, { name, description, networks }: ZoneFields): void {
  const { state } = trial;
  const zone = seenZone(trial, { organization, zone: name });
  if (
    zone &&
    agrees({ name, description }, zone) &&
    agrees(networks ?? {}, existing(state, 'zoneLists', zone.id).networks)
  )
    return;
  // A custom role may manage zones without viewing them.
  const parent = seenOrganization(trial, organization);
  const manages = parent && holds(state, trial.actor, PERMISSIONS.MANAGE_ZONES, parent.id);
  const settings = { organization, name, description, networks };
  if (zone ?? (manages && lookUpZone(state, parent.id, name)))
    trial.run('editZone', editZone, { ...settings, zone: name });
  else trial.run('createZone', createZone, settings);
}

function ensureCollector(trial: Trial, address: ZoneAddress, fields: NewCollector): void {
  const { state } = trial;
  const { name, enabled, rescanMinutes, methods, remoteSystem, networks } = fields;
  const parent = seenOrganization(trial, address.organization);
  const zone = parent && lookUpZone(state, parent.id, address.zone);
  const collector = zone && lookUpWithin(state, 'collectors', zone.id, name);
  const command = { ...address, name, enabled, rescanMinutes, methods, remoteSystem, networks };
  if (!collector) {
    trial.run('createCollector', createCollector, command);
    return;
  }

  const wanted = {
    name,
    enabled,
    rescanMinutes,
    methods: methods && INDEXING_METHODS.filter((method) => methods.includes(method)),
    remoteSystemId: remoteSystem && (lookUpNamed(state, 'remoteSystems', remoteSystem)?.id ?? ''),
  };
  const isSame =
    agrees(wanted, collector) && agrees(networks ?? {}, existing(state, 'collectorLists', collector.id).networks);
  if (!isSame || !seenZone(trial, address)) trial.run('editCollector', editCollector, { ...command, collector: name });
}

/** The defaults are matched by their marks, and first, since another entry may want a name that they give up. */
export function* organizationSteps(
  { state, actor }: Trial,
  organizations: readonly OrganizationEntry[],
  findings: Findings,
): Generator<Step> {
  const marked = markedDefault(organizations, findings);
  const standing = state.all('organizations').find(({ isDefault }) => isDefault);
  if (marked && standing && seesOrganization(state, actor, standing.id)) {
    yield stepAt(marked, (trial) => ensureOrganization(trial, marked.fields.name, `id:${standing.id}`));
  }
  for (const entry of organizations) yield stepAt(entry, (trial) => ensureOrganization(trial, entry.fields.name));

  const zones = organizations.flatMap(({ fields, zones = [] }) =>
    zones.map((zone) => ({ ...zone, organization: fields.name })),
  );
  const markedZone = markedDefault(zones, findings);
  const standingZone = state.all('zones').find(({ isDefault }) => isDefault);
  if (markedZone && standingZone && seesZonesOf(state, actor, standingZone.organizationId)) {
    const {
      organization: moveTo,
      fields: { name },
    } = markedZone;
    yield stepAt(markedZone, (trial) => {
      const { id, organizationId } = existing(trial.state, 'zones', standingZone.id);
      if (seenZone(trial, { organization: moveTo, zone: name })?.id === id) return;
      trial.run('editZone', editZone, { organization: `id:${organizationId}`, zone: `id:${id}`, name, moveTo });
    });
  }
  for (const { organization, fields, collectors = [], ...place } of zones) {
    yield stepAt(place, (trial) => ensureZone(trial, organization, fields));
    for (const collector of collectors) {
      yield stepAt(collector, (trial) => ensureCollector(trial, { organization, zone: fields.name }, collector.fields));
    }
  }
}
