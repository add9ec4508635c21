import { path } from '../../support/api.js';
import { byId, endCredentials, find, membershipsOf, seesUser } from '../world.js';
import { needs, needsAllTheyHold, needsControl } from './refusals.js';

const opensConsole = ({ name, builtIn }) => !builtIn || name === 'Viewer' || name === 'Manager';

const mayUseConsole = (world, user) =>
  user.superuser ||
  membershipsOf(world, user).some(({ grants }) => grants.some(({ role }) => opensConsole(byId(world.roles, role))));

export const signIn = {
  alwaysRecords: true,
  weight: 6,
  anonymous: true,
  noPreview: true,
  choose(pick, { world }) {
    const isOut = ({ id }) => !world.credentials.some((credential) => credential.user === id && !credential.ended);
    const user = (pick.chance(0.7) && pick.oneOf(world.users.filter(isOut))) || pick.oneOf(world.users);
    return {
      username: pick.chance(0.9) ? pick.spelling(user.name) : pick.newUsername(),
      password: (pick.chance(0.8) && user.password) || pick.password(),
      channel: pick.oneOf(['cli', 'cli', 'api', 'console']),
    };
  },
  request: (body) => ['POST', '/v1/sessions', body],
  *refusals({ world }, { username, password, channel }) {
    const user = find(world.users, username);
    if (user?.password !== password) return yield 'invalid-credentials: wrong name or password';
    if (!user.enabled) return yield 'invalid-credentials: disabled';
    if (channel === 'console' && !mayUseConsole(world, user)) yield 'console-not-allowed';
  },
  apply({ world }, { username, channel }, { token }) {
    // The console is given a cookie, and no token to act with.
    if (channel === 'console') return;
    world.credentials.push({ token, user: find(world.users, username).id, channel, ended: false });
  },
};

export const signOut = {
  weight: 2,
  withTemporaryPassword: true,
  choose: () => ({}),
  request: () => ['DELETE', '/v1/sessions/current'],
  *refusals({ credential }) {
    if (!credential.channel) yield 'forbidden: a key is no sign-in';
  },
  apply({ credential }) {
    credential.ended = true;
  },
};

export const changePassword = {
  noPreview: true,
  weight: 2,
  withTemporaryPassword: true,
  choose: (pick, { actor }) => ({
    currentPassword: (pick.chance(0.8) && actor?.password) || pick.password(),
    newPassword: pick.password(),
  }),
  request: (body) => ['PUT', '/v1/me/password', body],
  *refusals({ actor }, { currentPassword, newPassword }) {
    if (actor.password !== currentPassword) yield 'invalid-credentials: wrong password';
    if (newPassword === currentPassword) yield 'invalid-request: the same password';
  },
  apply({ world, actor, credential }, { newPassword }) {
    Object.assign(actor, { password: newPassword, temporary: false });
    endCredentials(world, actor, (other) => other.channel !== undefined && other !== credential);
  },
};

export const setPassword = {
  noPreview: true,
  alwaysRecords: true,
  weight: 3,
  choose: (pick) => ({
    user: pick.user(),
    password: pick.password(),
    temporary: pick.oneOf([undefined, false, false]),
  }),
  request: ({ user, ...body }) => ['PUT', path`/v1/users/${user}/password`, body],
  *refusals({ world, actor, credential }, input) {
    yield* needs(world, actor, 'MANAGE_USERS');
    const user = find(world.users, input.user);
    if (!seesUser(world, actor, user)) return yield 'not-found: user';
    if (user === actor) return yield 'forbidden: their own needs the current one';
    yield* needsControl(world, actor, user);
    yield* needsAllTheyHold(world, actor, user);
    if (user.superuser && credential.channel !== 'cli') yield 'cli-only';
  },
  apply({ world }, { password, temporary = true, ...input }) {
    const user = find(world.users, input.user);
    Object.assign(user, { password, temporary });
    endCredentials(world, user);
  },
};

export const createKey = {
  weight: 3,
  choose: (pick, { actor }) => ({ user: actor && pick.chance(0.7) ? pick.spelling(actor.name) : pick.user() }),
  request: ({ user }) => ['POST', path`/v1/users/${user}/keys`, { name: 'a key' }],
  *refusals({ world, actor, credential }, input) {
    if (!credential.channel) yield 'forbidden: no key creates a key';
    const user = find(world.users, input.user);
    if (!seesUser(world, actor, user)) return yield 'not-found: user';
    if (user !== actor) yield 'forbidden: for someone else';
  },
  apply: ({ world, actor }, input, { id, token }) =>
    world.credentials.push({ id, token, user: actor.id, ended: false }),
};

export const revokeKey = {
  weight: 2,
  choose(pick, { world }) {
    const key = pick.oneOf(world.credentials.filter((credential) => credential.id && credential.user));
    return { user: key && pick.chance(0.8) ? `id:${key.user}` : pick.user(), key: key?.id ?? 'unknown' };
  },
  request: ({ user, key }) => ['DELETE', path`/v1/users/${user}/keys/${key}`],
  *refusals({ world, actor }, input) {
    const user = find(world.users, input.user);
    if (!seesUser(world, actor, user)) return yield 'not-found: user';
    if (user !== actor) yield* needsControl(world, actor, user);
    if (!world.credentials.some((key) => key.id === input.key && key.user === user.id && !key.ended)) {
      yield 'not-found: key';
    }
  },
  apply({ world }, input) {
    world.credentials.find((key) => key.id === input.key).ended = true;
  },
};

export const createServiceKey = {
  weight: 2,
  choose: (pick) => ({ scopes: pick.oneOf([['check'], ['check', 'metrics'], ['events']]) }),
  request: ({ scopes }) => ['POST', '/v1/service-keys', { name: 'a service', scopes }],
  *refusals({ world, actor, credential }) {
    yield* needs(world, actor, 'BYPASS_ACCESS');
    if (!credential.channel) yield 'forbidden: no key creates a key';
  },
  apply: ({ world }, { scopes }, { id, token }) => world.credentials.push({ id, token, scopes, ended: false }),
};

export const revokeServiceKey = {
  weight: 2,
  choose: (pick, { world }) => ({ key: pick.oneOf(world.credentials.filter(({ id }) => id))?.id ?? 'unknown' }),
  request: ({ key }) => ['DELETE', path`/v1/service-keys/${key}`],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    if (!world.credentials.some((key) => key.id === input.key && key.scopes && !key.ended)) yield 'not-found: key';
  },
  apply: revokeKey.apply,
};
