import { path } from '../../support/api.js';
import { carriable, find, isTaken, permissionNamed, remove } from '../world.js';
import { needs } from './refusals.js';

const PERMISSIONS = ['READ_REPORTS', 'Approve', 'hasOwnProperty', 'VIEW_ZONE', 'MANAGE_SCOUT'];

export const createPermission = {
  weight: 2,
  choose: (pick) => ({ name: pick.nameFrom(PERMISSIONS) }),
  request: (body) => ['POST', '/v1/permissions', body],
  *refusals({ world, actor }, { name }) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    if (permissionNamed(world, name)) yield 'name-taken';
  },
  apply: ({ world }, { name }, { id }) => world.permissions.push({ id, name }),
};

export const deletePermission = {
  weight: 2,
  choose: (pick) => ({ name: pick.nameFrom(PERMISSIONS) }),
  request: ({ name }) => ['DELETE', path`/v1/permissions/${name}`],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    const name = permissionNamed(world, input.name);
    if (!name) return yield 'not-found: permission';
    if (!find(world.permissions, name)) return yield 'forbidden: built in';
    if (world.roles.some(({ permissions }) => permissions.includes(name))) yield 'in-use: by a role';
    if (world.operations.some(({ permission }) => permission === name)) yield 'in-use: by an operation';
  },
  apply: ({ world }, { name }) => remove(world, 'permissions', find(world.permissions, name)),
};

const somePermissions = (pick, world) => [
  ...pick.someOf(carriable(world), 0.35).map(pick.spelling),
  ...(pick.chance(0.2) ? [pick.nameFrom([...PERMISSIONS, 'NONE', 'BYPASS_ACCESS', 'NO_ACCESS'])] : []),
];

const carried = (world, names) => [...new Set(names.map((name) => permissionNamed(world, name)))].sort();

function* refusalsOfTerms(world, { name, permissions = [] }, role?) {
  if (name && isTaken(world.roles, name, role)) yield 'name-taken';
  for (const permission of carried(world, permissions)) {
    if (!permission) yield 'invalid-request: unknown permission';
    else if (!carriable(world).includes(permission)) yield `invalid-request: no role carries ${permission}`;
  }
}

export const createRole = {
  weight: 3,
  choose: (pick, { world }) => ({ name: pick.newRoleName(), permissions: somePermissions(pick, world) }),
  request: (body) => ['POST', '/v1/roles', body],
  *refusals({ world, actor }, terms) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    yield* refusalsOfTerms(world, terms);
  },
  apply: ({ world }, { name, permissions }, { id }) =>
    world.roles.push({ id, name, permissions: carried(world, permissions), builtIn: false }),
};

function* refusalsToChange({ world, actor }, input, furtherRefusals) {
  if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
  const role = find(world.roles, input.role);
  if (!role) return yield 'not-found: role';
  if (role.builtIn) return yield 'forbidden: built in';
  yield* furtherRefusals(role);
}

function roleEdit(weight, chooseChanges) {
  return {
    weight,
    choose: (pick, { world }) => ({ role: pick.role(), changes: chooseChanges(pick, world) }),
    request: ({ role, changes }) => ['PATCH', path`/v1/roles/${role}`, changes],
    refusals: (scene, input) =>
      refusalsToChange(scene, input, (role) => refusalsOfTerms(scene.world, input.changes, role)),
    apply({ world }, { role, changes: { name, permissions } }) {
      Object.assign(
        find(world.roles, role),
        name && { name },
        permissions && { permissions: carried(world, permissions) },
      );
    },
  };
}

export const renameRole = roleEdit(2, (pick) => ({ name: pick.newRoleName() }));

export const editRole = roleEdit(4, (pick, world) => ({
  permissions: somePermissions(pick, world),
  ...(pick.chance(0.2) && { name: pick.newRoleName() }),
}));

export const deleteRole = {
  weight: 2,
  choose: (pick) => ({ role: pick.role() }),
  request: ({ role }) => ['DELETE', path`/v1/roles/${role}`],
  refusals: (scene, input) =>
    refusalsToChange(scene, input, ({ id }) =>
      scene.world.members.some(({ grants }) => grants.some(({ role }) => role === id)) ? ['in-use'] : [],
    ),
  apply: ({ world }, { role }) => remove(world, 'roles', find(world.roles, role)),
};
