import { path } from '../../support/api.js';
import {
  endCredentials,
  find,
  isLastSuperuser,
  isTaken,
  join,
  leave,
  newUser,
  seesOrganization,
  seesUser,
  untilOf,
} from '../world.js';
import { needs, needsAllTheyHold, needsControl, needsIn, needsToGrant } from './refusals.js';

export const createUser = {
  weight: 5,
  choose: (pick) => ({
    username: pick.newUsername(),
    ...(pick.chance(0.8) && { password: pick.password(), ...(pick.chance(0.8) && { temporary: false }) }),
    ...(pick.chance(0.3) && { fullName: 'Ann Lee' }),
    grants: Array.from({ length: pick.oneOf([0, 1, 1, 1, 2, 2]) }, () => ({
      organization: pick.organization(),
      ...(pick.chance(0.9) && { role: pick.role(), expiresAt: pick.expiry() }),
    })),
  }),
  request: (body) => ['POST', '/v1/users', body],
  *refusals({ world, actor }, { username, grants }) {
    yield* needs(world, actor, 'MANAGE_USERS');
    if (grants.length === 0 && !actor.superuser) yield 'forbidden: no home';
    if (isTaken(world.users, username)) yield 'name-taken';
    const offered = [];
    for (const grant of grants) {
      const organization = find(world.organizations, grant.organization);
      if (!seesOrganization(world, actor, organization)) return yield 'not-found: organization';
      yield* needsIn(world, actor, 'MANAGE_USERS', organization.id);
      if (!grant.role) continue;
      const offer = {
        role: find(world.roles, grant.role),
        organizationId: organization.id,
        until: untilOf(grant.expiresAt),
      };
      if (!offer.role) return yield 'not-found: role';
      yield* needsToGrant(world, actor, offer);
      const twin = offered.find((it) => it.role === offer.role && it.organizationId === organization.id);
      if (twin && twin.until !== offer.until) yield 'invalid-request: one grant with two ends';
      offered.push(offer);
    }
  },
  apply({ world }, { username, password = null, temporary = password !== null, fullName = null, grants }, { id }) {
    const user = newUser(id, username, { password, temporary, fullName });
    world.users.push(user);
    for (const { organization, role, expiresAt } of grants) {
      const organizationId = find(world.organizations, organization).id;
      user.home ??= organizationId;
      join(world, user, organizationId, role && find(world.roles, role), untilOf(expiresAt));
    }
  },
};

function userEdit(weight, chooseChanges) {
  return {
    weight,
    choose: (pick) => ({ user: pick.user(), changes: chooseChanges(pick) }),
    request: ({ user, changes }) => ['PATCH', path`/v1/users/${user}`, changes],
    *refusals({ world, actor }, { changes, ...input }) {
      yield* needs(world, actor, 'MANAGE_USERS');
      const user = find(world.users, input.user);
      if (!seesUser(world, actor, user)) return yield 'not-found: user';
      yield* needsControl(world, actor, user);
      if (changes.username !== undefined && changes.username !== user.name) {
        yield* needsAllTheyHold(world, actor, user);
        if (isTaken(world.users, changes.username, user)) yield 'name-taken';
      }
      if (changes.enabled === false && isLastSuperuser(world, user)) yield 'last-superuser';
      if (changes.home === undefined) return;
      const home = changes.home && find(world.organizations, changes.home);
      if (home !== null && !seesOrganization(world, actor, home)) return yield 'not-found: organization';
      if ((home?.id ?? null) !== user.home && !actor.superuser) yield 'forbidden: only a superuser changes a home';
    },
    apply({ world }, { changes: { username, home, ...fields }, ...input }) {
      const user = find(world.users, input.user);
      Object.assign(user, fields, { name: username ?? user.name });
      if (!user.enabled) endCredentials(world, user, (credential) => credential.channel !== undefined);
      if (home !== undefined) user.home = home && find(world.organizations, home).id;
      if (home) join(world, user, user.home);
    },
  };
}

export const renameUser = userEdit(3, (pick) => ({ username: pick.newUsername() }));
export const disableUser = userEdit(2, () => ({ enabled: false }));
export const enableUser = userEdit(3, () => ({ enabled: true }));
export const changeHome = userEdit(2, (pick) => ({ home: pick.chance(0.85) ? pick.organization() : null }));

// Several fields at once: one refusal must stop them all.
export const editUser = userEdit(2, (pick) => ({
  fullName: pick.oneOf(['Ann Lee', 'Bob Ray', null]),
  ...(pick.chance(0.5) && { email: pick.oneOf(['someone@example.com', null]) }),
  ...(pick.chance(0.3) && { username: pick.newUsername() }),
  ...(pick.chance(0.3) && { enabled: pick.chance(0.7) }),
}));

export const deleteUser = {
  weight: 2,
  choose: (pick) => ({ user: pick.user() }),
  request: ({ user }) => ['DELETE', path`/v1/users/${user}`],
  *refusals({ world, actor }, input) {
    yield* needs(world, actor, 'MANAGE_USERS');
    const user = find(world.users, input.user);
    if (!seesUser(world, actor, user)) return yield 'not-found: user';
    yield* needsControl(world, actor, user);
    if (isLastSuperuser(world, user)) yield 'last-superuser';
  },
  apply({ world }, input) {
    const user = find(world.users, input.user);
    for (const organization of world.organizations) leave(world, user, organization.id);
    endCredentials(world, user);
    world.users = world.users.filter((other) => other !== user);
    world.deletedIds.push(user.id);
  },
};

function superuserFlag(method, flag) {
  return {
    weight: 2,
    choose: (pick) => ({ user: pick.user() }),
    request: ({ user }) => [method, path`/v1/users/${user}/superuser`],
    *refusals({ world, actor, credential }, input) {
      yield* needs(world, actor, 'BYPASS_ACCESS');
      if (credential.channel !== 'cli') yield 'cli-only';
      if (!actor.superuser) return;
      const user = find(world.users, input.user);
      if (!user) return yield 'not-found: user';
      if (!flag && isLastSuperuser(world, user)) yield 'last-superuser';
    },
    apply({ world }, { user }) {
      find(world.users, user).superuser = flag;
    },
  };
}

export const setSuperuser = superuserFlag('PUT', true);
export const clearSuperuser = superuserFlag('DELETE', false);
