import { aboutZone } from '../about.js';
import type { ZoneAddress } from '../access/visibility.js';
import type { DirectoryEvent, EventData } from '../events.js';
import { lookUpWithin, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { changedLists } from '../networks.js';
import { notFound } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import {
  type Collector,
  COLLECTOR_LISTS,
  type CollectorNetworks,
  type CollectorSettings,
  INDEXING_METHODS,
  type Zone,
} from '../state/rows.js';
import { findManagedZone } from '../zones/zones.js';
import { findRemoteSystem } from './remote-systems.js';

const NO_LISTS: CollectorNetworks = { target: [], avoid: [], stop: [] };
const DEFAULTS: CollectorSettings = { enabled: true, rescanMinutes: 60, methods: [], remoteSystemId: null };

export interface CollectorAddress extends ZoneAddress {
  collector: Reference;
}

interface Wanted extends Partial<Omit<CollectorSettings, 'remoteSystemId'>> {
  remoteSystem?: Reference | null;
  /** Each list that is given replaces that list. */
  networks?: Partial<CollectorNetworks>;
}

type Settings = Pick<EventData['CollectorConfigured'], keyof CollectorSettings | 'remoteSystem'>;

function lookUpCollector(directory: Directory, zone: Zone, reference: Reference): Collector | undefined {
  return lookUpWithin(directory, 'collectors', zone.id, reference);
}

export function findCollector(directory: Directory, zone: Zone, reference: Reference): Collector {
  const collector = lookUpCollector(directory, zone, reference);
  if (!collector) throw notFound('collector', reference);
  return collector;
}

function settingsFrom(directory: Directory, actor: Actor, current: CollectorSettings, wanted: Wanted): Settings {
  const { enabled = current.enabled, rescanMinutes = current.rescanMinutes, methods = current.methods } = wanted;
  const { remoteSystem: reference = current.remoteSystemId && `id:${current.remoteSystemId}` } = wanted;
  const system = reference === null ? undefined : findRemoteSystem(directory, actor, reference);
  return {
    enabled,
    rescanMinutes,
    methods: INDEXING_METHODS.filter((method) => methods.includes(method)),
    remoteSystemId: system?.id ?? null,
    remoteSystem: system?.name ?? null,
  };
}

export function createCollector(
  directory: Directory,
  actor: Actor,
  command: ZoneAddress & Wanted & { name: string },
  supplies: Supplies,
): DirectoryEvent[] {
  const { organization, zone } = findManagedZone(directory, actor, command);
  const settings = settingsFrom(directory, actor, DEFAULTS, command);
  requireFreeName(command.name, lookUpCollector(directory, zone, command.name));
  const networks = { ...NO_LISTS, ...changedLists(COLLECTOR_LISTS, NO_LISTS, command.networks) };
  const about = { ...aboutZone(organization, zone), collectorId: supplies.newId(), collector: command.name };
  return [{ type: 'CollectorCreated', ...about, ...settings, networks }];
}

export function editCollector(
  directory: Directory,
  actor: Actor,
  command: CollectorAddress & Wanted & { name?: string },
): DirectoryEvent[] {
  const { organization, zone } = findManagedZone(directory, actor, command);
  const collector = findCollector(directory, zone, command.collector);
  requireVersion(actor, collector);
  const { name = collector.name } = command;
  const settings = settingsFrom(directory, actor, collector, command);
  requireFreeName(name, lookUpCollector(directory, zone, name), collector);

  const about = { ...aboutZone(organization, zone), collectorId: collector.id, collector: name };
  const events: DirectoryEvent[] = [];
  if (name !== collector.name) events.push({ type: 'CollectorRenamed', ...about, previousName: collector.name });
  const networks = changedLists(
    COLLECTOR_LISTS,
    existing(directory, 'collectorLists', collector.id).networks,
    command.networks,
  );
  const isSame = JSON.stringify(settings) === JSON.stringify(settingsFrom(directory, actor, collector, {}));
  if (!isSame || Object.keys(networks).length > 0)
    events.push({ type: 'CollectorConfigured', ...about, ...settings, networks });
  return events;
}

export function deleteCollector(directory: Directory, actor: Actor, command: CollectorAddress): DirectoryEvent[] {
  const { organization, zone } = findManagedZone(directory, actor, command);
  const collector = findCollector(directory, zone, command.collector);
  requireVersion(actor, collector);
  return [
    {
      type: 'CollectorDeleted',
      ...aboutZone(organization, zone),
      collectorId: collector.id,
      collector: collector.name,
    },
  ];
}
