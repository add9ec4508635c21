import type { Reference } from '../names.js';
import type { BuiltInOperations } from '../operations/operations.js';
import type { Caller } from '../rule.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { Permission, User } from '../state/rows.js';
import { type Asked, mayAskAboutOthers, mayNotAsk, permissionAsked, type Whereabouts } from './check.js';
import { ANYWHERE, holds, organizationsWith } from './decide-access.js';
import { PERMISSIONS } from './permissions.js';
import { findVisibleUser, findVisibleZone, limitedActor, type ZoneAddress } from './visibility.js';

// These only narrow down where to look. Each candidate is then put to `answer`, so lists agree with checks.

/** VIEW_ZONE unless something else is asked. An unknown operation is open to nobody. */
export function permissionToReach(directory: Directory, builtIns: BuiltInOperations, asked: Asked): Permission {
  if (asked.permission === undefined && asked.operation === undefined) return PERMISSIONS.VIEW_ZONE;
  return permissionAsked(directory, builtIns, asked) ?? PERMISSIONS.NO_ACCESS;
}

/** The organizations whose zones the user may reach: their ids, or all. */
export function zoneCandidates(
  directory: Directory,
  caller: Caller,
  permission: Permission,
  query: { user: Reference },
): { user: User; organizationIds: readonly string[] | 'all' } {
  const user = findVisibleUser(directory, caller, query.user);
  const subject = { user, now: caller.now };
  const actor = limitedActor(caller);

  if (actor && actor.user.id !== user.id) {
    const organizationIds = organizationsWith(directory, actor, PERMISSIONS.MANAGE_USERS).filter((id) =>
      mayAskAboutOthers(directory, actor, permission, id),
    );
    if (organizationIds.length === 0) throw mayNotAsk();
    return { user, organizationIds };
  }
  const isEverywhere = user.superuser || permission.reach !== 'organization';
  const all = !actor && isEverywhere && holds(directory, subject, permission, ANYWHERE);
  return { user, organizationIds: all ? 'all' : organizationsWith(directory, subject, permission) };
}

/** The users who may reach the zone: everyone, or the members of its organization and the superusers. */
export function userCandidates(
  directory: Directory,
  caller: Caller,
  permission: Permission,
  query: ZoneAddress,
): { place: Whereabouts; users: 'all' | { membersOf: string; superusers: readonly User[] } } {
  const { organization, zone } = findVisibleZone(directory, caller, query);
  if (!mayAskAboutOthers(directory, caller, permission, organization.id)) throw mayNotAsk();

  const all = !limitedActor(caller) && (permission.reach === 'everyone' || permission.reach === 'installation');
  return {
    place: { asked: 'zone', organization, zone },
    users: all ? 'all' : { membersOf: organization.id, superusers: directory.where('users', 'superuser', MARKED) },
  };
}
