import { byId, can, canSomewhere, grantsFor, INSTALLATION_WIDE, membershipsOf, ROLES } from '../world.js';

// A command's `refusals` yields every rule that stands against it, as `code: rule`. It stops at something that the
// actor cannot see, since any later refusal would give that thing away.

export const codeOf = (refusal) => refusal.split(':')[0];

export function* needs(world, actor, permission) {
  if (!canSomewhere(world, actor, permission)) yield `forbidden: lacks ${permission} everywhere`;
}

export function* needsIn(world, actor, permission, organizationId) {
  if (!can(world, actor, permission, organizationId)) yield `forbidden: lacks ${permission} there`;
}

export function* needsToHandOut(world, actor, roles, organizationId) {
  const permissions = roles.flatMap((role) => ROLES[role]);
  if (!permissions.every((permission) => can(world, actor, permission, organizationId))) {
    yield 'forbidden: the role carries more than the actor holds';
  }
}

export function* needsControl(world, actor, user) {
  if (actor.superuser) return;
  if (!can(world, actor, 'MANAGE_USERS', user.home)) yield 'forbidden: does not manage the home';
  if (user.superuser) yield 'forbidden: the target is a superuser';
  if (INSTALLATION_WIDE.some((it) => grantsFor(world, user, it).length > 0 && !can(world, actor, it))) {
    yield 'forbidden: the target holds more installation-wide';
  }
}

export function* needsAllTheyHold(world, actor, user) {
  for (const { roles, organization } of membershipsOf(world, user)) {
    const permissions = roles.flatMap((role) => ROLES[role]);
    if (!permissions.every((permission) => can(world, actor, permission, organization))) {
      return yield 'forbidden: the target holds more elsewhere';
    }
  }
}

/** Why a request with this credential gets no further than the door, if it does not. */
export function refusalAtTheDoor(world, credential, { withTemporaryPassword, scope } = {}) {
  const user = byId(world.users, credential.user);
  if (credential.ended) return 'unauthenticated: the credential has ended';
  if (credential.scopes) return credential.scopes.includes(scope) ? undefined : 'forbidden: a service key';
  if (!user.enabled) return 'unauthenticated: the user is disabled';
  if (user.temporary && !withTemporaryPassword) return 'password-change-required: the password is temporary';
  return undefined;
}
