import type { Reference } from '../names.js';
import type { Caller } from '../rule.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { User } from '../state/rows.js';
import { findPermission, mayAskAboutOthers, mayNotAsk, type Whereabouts } from './check.js';
import { ANYWHERE, holds, organizationsWith } from './decide-access.js';
import { type Permission, PERMISSIONS } from './permissions.js';
import { findVisibleUser, findVisibleZone, limitedActor, type ZoneAddress } from './visibility.js';

// These only narrow down where to look. Each candidate is then put to `answer`, so lists agree with checks.

interface Asked {
  permission?: Reference;
}

/** The organizations whose zones the user may reach: their ids, or all. */
export function zoneCandidates(
  directory: Directory,
  caller: Caller,
  query: Asked & { user: Reference },
): { user: User; permission: Permission; organizationIds: readonly string[] | 'all' } {
  const permission = findPermission(query.permission ?? PERMISSIONS.VIEW_ZONE.name, 'permission');
  const user = findVisibleUser(directory, caller, query.user);
  const subject = { user, now: caller.now };
  const actor = limitedActor(caller);

  if (actor && actor.user.id !== user.id) {
    const organizationIds = organizationsWith(directory, actor, PERMISSIONS.MANAGE_USERS).filter((id) =>
      mayAskAboutOthers(directory, actor, permission, id),
    );
    if (organizationIds.length === 0) throw mayNotAsk();
    return { user, permission, organizationIds };
  }
  const isEverywhere = user.superuser || permission.reach !== 'organization';
  const all = !actor && isEverywhere && holds(directory, subject, permission, ANYWHERE);
  return { user, permission, organizationIds: all ? 'all' : organizationsWith(directory, subject, permission) };
}

/** The users who may reach the zone: everyone, or the members of its organization and the superusers. */
export function userCandidates(
  directory: Directory,
  caller: Caller,
  query: Asked & ZoneAddress,
): { place: Whereabouts; permission: Permission; users: 'all' | { membersOf: string; superusers: readonly User[] } } {
  const permission = findPermission(query.permission ?? PERMISSIONS.VIEW_ZONE.name, 'permission');
  const { organization, zone } = findVisibleZone(directory, caller, query);
  if (!mayAskAboutOthers(directory, caller, permission, organization.id)) throw mayNotAsk();

  const all = !limitedActor(caller) && (permission.reach === 'everyone' || permission.reach === 'installation');
  return {
    place: { asked: 'zone', organization, zone },
    permission,
    users: all ? 'all' : { membersOf: organization.id, superusers: directory.where('users', 'superuser', MARKED) },
  };
}
