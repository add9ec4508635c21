import { lookUpUser, lookUpZone, membershipsOf } from '../lookup.js';
import type { Reference } from '../names.js';
import { notFound } from '../refusal.js';
import { MARKED } from '../state/directory.js';
import type { Membership, Permission, User } from '../state/rows.js';
import { type Asked, type Inquiry, mayAskAboutOthers, mayNotAsk, permissionAsked } from './check.js';
import { ANYWHERE, holds, organizationsWith } from './decide-access.js';
import type { Whereabouts } from './known-names.js';
import { PERMISSIONS } from './permissions.js';
import {
  findVisibleOrganization,
  limitedActor,
  seesOrganization,
  seesZonesOf,
  type ZoneAddress,
} from './visibility.js';

// These only narrow down where to look. Each candidate is then put to `answer`, so lists agree with checks.

/** VIEW_ZONE unless something else is asked. An unknown operation is open to nobody. */
export function permissionToReach(inquiry: Inquiry, asked: Asked): Permission {
  if (asked.permission === undefined && asked.operation === undefined) return PERMISSIONS.VIEW_ZONE;
  return permissionAsked(inquiry, asked) ?? PERMISSIONS.NO_ACCESS;
}

/** The organizations whose zones the user may reach: their ids, or all. */
export function zoneCandidates(
  { directory, now, present, caller }: Inquiry,
  permission: Permission,
  query: { user: Reference },
): { user: User; organizationIds: readonly string[] | 'all' } {
  const user = lookUpUser(directory, query.user);
  if (!user) throw notFound('user', query.user);
  const actor = limitedActor(caller);

  if (actor && actor.user.id !== user.id) {
    const isShared = ({ organizationId }: Membership): boolean => seesOrganization(present, actor, organizationId);
    if (!membershipsOf(directory, user).some(isShared)) throw notFound('user', query.user);
    const organizationIds = organizationsWith(present, actor, PERMISSIONS.MANAGE_USERS).filter((id) =>
      mayAskAboutOthers(present, actor, permission, id),
    );
    if (organizationIds.length === 0) throw mayNotAsk();
    return { user, organizationIds };
  }
  const subject = { user, now };
  if ((user.superuser || permission.reach !== 'organization') && holds(directory, subject, permission, ANYWHERE)) {
    return { user, organizationIds: actor ? organizationsWith(present, actor, PERMISSIONS.NONE) : 'all' };
  }
  return { user, organizationIds: organizationsWith(directory, subject, permission) };
}

/** The users who may reach the zone: everyone, or the members of its organization and the superusers. */
export function userCandidates(
  { directory, present, caller }: Inquiry,
  permission: Permission,
  query: ZoneAddress,
): { place: Whereabouts; users: 'all' | { membersOf: string; superusers: readonly User[] } } {
  const organization = findVisibleOrganization(present, caller, query.organization, directory);
  const zone = lookUpZone(directory, organization.id, query.zone);
  if (!zone || !seesZonesOf(present, caller, organization.id)) throw notFound('zone', query.zone);
  if (!mayAskAboutOthers(present, caller, permission, organization.id)) throw mayNotAsk();

  const all = !limitedActor(caller) && (permission.reach === 'everyone' || permission.reach === 'installation');
  return {
    place: { asked: 'zone', organization, zone },
    users: all ? 'all' : { membersOf: organization.id, superusers: directory.where('users', 'superuser', MARKED) },
  };
}
