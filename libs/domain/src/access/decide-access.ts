import { membershipsOf } from '../lookup.js';
import type { Directory } from '../state/directory.js';
import type { Grant, Membership, Permission, Role, User } from '../state/rows.js';
import { isLive } from '../time.js';
import { roleOf } from './roles.js';

/** In place of an organization's id: a grant in any organization will do. */
export const ANYWHERE = Symbol('anywhere');
export type Place = string | typeof ANYWHERE;

/** A user at a moment. */
export interface Subject {
  readonly user: User;
  readonly now: number;
  /** All of the user's, where they have been looked up already. */
  readonly memberships?: readonly Membership[];
}

export type Decision =
  | { readonly allowed: true; readonly code: 'everyone' | 'superuser' }
  | { readonly allowed: true; readonly code: 'role'; role: Role; organizationId: string; grant: Grant }
  | {
      readonly allowed: false;
      readonly code: 'user-disabled' | 'no-access' | 'superuser-only' | 'not-a-member' | 'no-role';
    };

/** The one function that decides access. Checks, lists, route guards and commands all come here. */
export function decideAccess(
  directory: Directory,
  { user, now, memberships }: Subject,
  permission: Permission,
  place: Place,
): Decision {
  if (!user.enabled) return { allowed: false, code: 'user-disabled' };
  if (permission.reach === 'nobody') return { allowed: false, code: 'no-access' };
  if (permission.reach === 'everyone') return { allowed: true, code: 'everyone' };
  if (user.superuser) return { allowed: true, code: 'superuser' };
  if (permission.reach === 'superusers') return { allowed: false, code: 'superuser-only' };

  const anywhere = place === ANYWHERE || permission.reach === 'installation';
  let isMember = false;
  let longest: Extract<Decision, { code: 'role' }> | undefined;
  for (const { organizationId, grants } of memberships ?? membershipsOf(directory, user)) {
    if (!anywhere && organizationId !== place) continue;
    isMember = true;
    for (const grant of grants) {
      if (!isLive(grant, now)) continue;
      const role = roleOf(directory, grant);
      if (!role.permissionIds.includes(permission.id)) continue;
      const decision = { allowed: true, code: 'role', role, organizationId, grant } as const;
      if (grant.expiresAt === null) return decision;
      if (grant.expiresAt > (longest?.grant.expiresAt ?? 0)) longest = decision;
    }
  }
  return longest ?? { allowed: false, code: anywhere || isMember ? 'no-role' : 'not-a-member' };
}

export function holds(directory: Directory, subject: Subject, permission: Permission, place: Place): boolean {
  return decideAccess(directory, subject, permission, place).allowed;
}

/** Whether the user, with the grants that they have now, holds it up to that time, or for good. */
export function holdsUntil(
  directory: Directory,
  user: User,
  permission: Permission,
  place: Place,
  until: number | null,
): boolean {
  return holds(directory, { user, now: (until ?? Infinity) - 1 }, permission, place);
}

/** The ids of the subject's own organizations in which they hold the permission. */
export function organizationsWith(directory: Directory, subject: Subject, permission: Permission): string[] {
  return membershipsOf(directory, subject.user)
    .map(({ organizationId }) => organizationId)
    .filter((organizationId) => holds(directory, subject, permission, organizationId));
}
