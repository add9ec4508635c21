import {
  byId,
  can,
  canSomewhere,
  grantsFor,
  heldUntil,
  INSTALLATION_WIDE,
  membershipsOf,
  findsZone,
} from '../world.js';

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
  const permissions = roles.flatMap((role) => role.permissions);
  if (!permissions.every((permission) => can(world, actor, permission, organizationId))) {
    yield 'forbidden: the role carries more than the actor holds';
  }
}

const holdsAsLong = (world, actor, role, organizationId, until) =>
  role.permissions.every((permission) => heldUntil(world, actor, permission, organizationId) >= until);

/** `held` is the grant that this one replaces. Cutting that short gives nothing out. */
export function* needsToGrant(world, actor, { role, organizationId, until, user, held }) {
  if (until <= world.now) yield 'invalid-request: it has ended already';
  const lacking = [...needsToHandOut(world, actor, [role], organizationId)];
  if (lacking.length > 0) return yield* lacking;
  if (actor.superuser || (held && until <= held.until)) return;
  if (held && user === actor) yield 'forbidden: extends their own grant';
  if (!holdsAsLong(world, actor, role, organizationId, until)) yield 'forbidden: for longer than the actor holds it';
}

export function* needsManagedZone(world, actor, zone) {
  yield* needs(world, actor, 'MANAGE_ZONES');
  if (!findsZone(world, actor, zone)) return yield 'not-found: zone';
  yield* needsIn(world, actor, 'MANAGE_ZONES', zone.organization);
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
  const grants = membershipsOf(world, user).flatMap(({ grants, organization }) =>
    grants.map(({ role, until }) => ({ role: byId(world.roles, role), organization, until })),
  );
  if (!grants.every(({ role, organization }) => holdsAsLong(world, actor, role, organization, world.now))) {
    yield 'forbidden: the target holds more elsewhere';
  } else if (!grants.every(({ role, organization, until }) => holdsAsLong(world, actor, role, organization, until))) {
    yield 'forbidden: the target holds it for longer';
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
