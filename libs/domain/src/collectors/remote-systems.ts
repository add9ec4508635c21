import { ANYWHERE, holds } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpNamed, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { notFound, Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { RemoteSystem } from '../state/rows.js';

// MANAGE_SCOUTS counts everywhere, so the routes' own permission is all that the changes here need.

type Settings = Pick<RemoteSystem, 'name' | 'kind' | 'address'>;

/** Whoever manages zones sees the names, to choose one for a collector. */
export function sightOfRemoteSystems(directory: Directory, actor: Actor): 'all' | 'names' | 'none' {
  if (holds(directory, actor, PERMISSIONS.MANAGE_SCOUTS, ANYWHERE)) return 'all';
  return holds(directory, actor, PERMISSIONS.MANAGE_ZONES, ANYWHERE) ? 'names' : 'none';
}

export function findRemoteSystem(directory: Directory, actor: Actor, reference: Reference): RemoteSystem {
  const system = lookUpNamed(directory, 'remoteSystems', reference);
  if (!system || sightOfRemoteSystems(directory, actor) === 'none') throw notFound('remote system', reference);
  return system;
}

export function createRemoteSystem(
  directory: Directory,
  _actor: Actor,
  { name, kind, address }: Settings,
  supplies: Supplies,
): DirectoryEvent[] {
  requireFreeName(name, lookUpNamed(directory, 'remoteSystems', name));
  return [{ type: 'RemoteSystemCreated', remoteSystemId: supplies.newId(), remoteSystem: name, kind, address }];
}

export function editRemoteSystem(
  directory: Directory,
  actor: Actor,
  command: Partial<Settings> & { remoteSystem: Reference },
): DirectoryEvent[] {
  const system = findRemoteSystem(directory, actor, command.remoteSystem);
  requireVersion(actor, system);
  const { name = system.name, kind = system.kind, address = system.address } = command;
  requireFreeName(name, lookUpNamed(directory, 'remoteSystems', name), system);

  const about = { remoteSystemId: system.id, remoteSystem: name };
  const events: DirectoryEvent[] = [];
  if (name !== system.name) events.push({ type: 'RemoteSystemRenamed', ...about, previousName: system.name });
  if (kind !== system.kind || address !== system.address)
    events.push({ type: 'RemoteSystemConfigured', ...about, kind, address });
  return events;
}

export function deleteRemoteSystem(
  directory: Directory,
  actor: Actor,
  command: { remoteSystem: Reference },
): DirectoryEvent[] {
  const system = findRemoteSystem(directory, actor, command.remoteSystem);
  requireVersion(actor, system);
  // It does not say which collector: the actor may not see that zone.
  if (directory.where('collectors', 'remoteSystem', system.id).length > 0) {
    throw new Refusal('in-use', `A collector runs on ${system.name}. Have it moved or deleted first.`);
  }
  return [{ type: 'RemoteSystemDeleted', remoteSystemId: system.id, remoteSystem: system.name }];
}
