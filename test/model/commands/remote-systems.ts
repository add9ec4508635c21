import { path } from '../../support/api.js';
import { REMOTE_SYSTEMS } from '../choices.js';
import { can, find, isTaken, remove } from '../world.js';
import { needs } from './refusals.js';

const anySettings = (pick) => ({
  name: pick.nameFrom(REMOTE_SYSTEMS),
  kind: pick.oneOf(['scout', 'portal']),
  address: pick.oneOf(['192.0.2.7', '2001:db8::7', 'scout.example.com']),
});

export const createRemoteSystem = {
  weight: 2,
  choose: anySettings,
  request: (body) => ['POST', '/v1/remote-systems', body],
  *refusals({ world, actor }, { name }) {
    if (!can(world, actor, 'MANAGE_SCOUTS')) return yield* needs(world, actor, 'MANAGE_SCOUTS');
    if (isTaken(world.remoteSystems, name)) yield 'name-taken';
  },
  apply: ({ world }, settings, { id }) => world.remoteSystems.push({ id, ...settings }),
};

export const editRemoteSystem = {
  weight: 2,
  choose: (pick) => ({
    system: pick.remoteSystem(),
    changes: Object.fromEntries(pick.someOf(Object.entries(anySettings(pick)), 0.6)),
  }),
  request: ({ system, changes }) => ['PATCH', path`/v1/remote-systems/${system}`, changes],
  *refusals({ world, actor }, { changes, ...input }) {
    if (!can(world, actor, 'MANAGE_SCOUTS')) return yield* needs(world, actor, 'MANAGE_SCOUTS');
    const system = find(world.remoteSystems, input.system);
    if (!system) return yield 'not-found: remote system';
    if (changes.name && isTaken(world.remoteSystems, changes.name, system)) yield 'name-taken';
  },
  apply: ({ world }, { system, changes }) => Object.assign(find(world.remoteSystems, system), changes),
};

export const deleteRemoteSystem = {
  weight: 2,
  choose: (pick) => ({ system: pick.remoteSystem() }),
  request: ({ system }) => ['DELETE', path`/v1/remote-systems/${system}`],
  *refusals({ world, actor }, input) {
    if (!can(world, actor, 'MANAGE_SCOUTS')) return yield* needs(world, actor, 'MANAGE_SCOUTS');
    const system = find(world.remoteSystems, input.system);
    if (!system) return yield 'not-found: remote system';
    if (world.collectors.some(({ remoteSystem }) => remoteSystem === system.id)) yield 'in-use';
  },
  apply: ({ world }, { system }) => remove(world, 'remoteSystems', find(world.remoteSystems, system)),
};
