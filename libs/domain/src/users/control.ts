import { ANYWHERE, holds, holdsUntil } from '../access/decide-access.js';
import { permissionsOf, roleOf } from '../access/roles.js';
import { managesUsersOf } from '../access/visibility.js';
import { membershipsOf } from '../lookup.js';
import { forbidden, Refusal } from '../refusal.js';
import type { Actor } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Permission, User } from '../state/rows.js';

/** Each permission that the user's roles give. A disabled user's roles count: they come back on enabling. */
function rightsOf(
  directory: Directory,
  user: User,
): { permission: Permission; organizationId: string; expiresAt: number | null }[] {
  return membershipsOf(directory, user).flatMap(({ organizationId, grants }) =>
    grants.flatMap((grant) =>
      permissionsOf(directory, roleOf(directory, grant)).map((permission) => ({
        permission,
        organizationId,
        expiresAt: grant.expiresAt,
      })),
    ),
  );
}

// The refusals do not say which right is in the way: it may lie in an organization that the actor cannot see.

/** Needed to edit, disable, enable or delete a user, or to see and revoke their keys. */
export function requireControlOver(directory: Directory, actor: Actor, user: User): void {
  if (actor.user.superuser) return;
  if (!managesUsersOf(directory, actor, user.homeId)) {
    throw forbidden(`This needs MANAGE_USERS in the home organization of ${user.username}. Ask a superuser.`);
  }
  const everywhere = rightsOf(directory, user).filter(({ permission }) => permission.reach === 'installation');
  if (user.superuser || everywhere.some(({ permission }) => !holds(directory, actor, permission, ANYWHERE)))
    throw outranked(user);
}

/** Needed to set a user's password or to rename them, since either can hand over all that they hold. */
export function requireAllRightsOf(directory: Directory, actor: Actor, user: User): void {
  requireControlOver(directory, actor, user);
  for (const { permission, organizationId, expiresAt } of rightsOf(directory, user)) {
    if (!holdsUntil(directory, actor.user, permission, organizationId, expiresAt)) throw outranked(user);
  }
}

export function requireMaySetPassword(directory: Directory, actor: Actor, user: User): void {
  if (user.id === actor.user.id) {
    throw forbidden('Changing your own password needs the current one. Use PUT /v1/me/password.');
  }
  requireAllRightsOf(directory, actor, user);
  if (user.superuser) requireCliSignIn(actor, "set a superuser's password");
}

function outranked(user: User): Refusal {
  return forbidden(`${user.username} has rights that you lack, so you cannot do this. Ask a superuser.`);
}

export function requireCliSignIn({ credential }: Actor, action: string): void {
  if (credential.kind !== 'session' || credential.channel !== 'cli') {
    throw new Refusal('cli-only', `To ${action}, sign in with a password on the "cli" channel.`);
  }
}
