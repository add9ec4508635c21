import { path } from '../../support/api.js';
import { OPERATIONS } from '../choices.js';
import { BUILT_IN_OPERATIONS, everyPermission, find, permissionNamed, remove } from '../world.js';
import { needs } from './refusals.js';

export const setOperation = {
  weight: 3,
  choose: (pick, { world }) => ({
    operation: pick.nameFrom([...OPERATIONS, 'zonewarden.later']),
    permission: pick.chance(0.8) ? pick.nameFrom([...everyPermission(world), 'Approve']) : undefined,
  }),
  request: ({ operation, permission }) => ['PUT', path`/v1/operations/${operation}`, { permission }],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    const permission = permissionNamed(world, input.permission ?? 'NONE');
    if (!permission) return yield 'invalid-request: unknown permission';
    const operation = find(world.operations, input.operation);
    if (!operation && /^zonewarden\./i.test(input.operation)) yield 'invalid-request: a reserved name';
    if (!operation?.declared || permission === operation.declared) return;
    if (permission !== 'NO_ACCESS') yield 'forbidden: loosens or changes a built-in one';
    else if (operation.essential) yield 'forbidden: there would be no way back';
  },
  apply({ world }, input, { id }) {
    const permission = permissionNamed(world, input.permission ?? 'NONE');
    const operation = find(world.operations, input.operation);
    if (operation) operation.permission = permission;
    else world.operations.push({ id, name: input.operation, permission });
  },
};

// Mostly brings a disabled route back before it disables another, so that a run keeps its commands.
export const switchRoute = {
  ...setOperation,
  weight: 5,
  choose(pick, { world }) {
    const disabled = world.operations.find(({ declared, permission }) => declared && permission !== declared);
    const { name, declared } = (pick.chance(0.9) && disabled) || pick.oneOf(BUILT_IN_OPERATIONS);
    const permission = pick.oneOf([declared, 'NO_ACCESS', 'NO_ACCESS', undefined, pick.oneOf(everyPermission(world))]);
    return { operation: pick.spelling(name), permission };
  },
};

export const deleteOperation = {
  weight: 2,
  choose: (pick) => ({ operation: pick.nameFrom([...OPERATIONS, pick.oneOf(BUILT_IN_OPERATIONS).name]) }),
  request: ({ operation }) => ['DELETE', path`/v1/operations/${operation}`],
  *refusals({ world, actor }, input) {
    if (!actor.superuser) return yield* needs(world, actor, 'BYPASS_ACCESS');
    const operation = find(world.operations, input.operation);
    if (!operation) yield 'not-found: operation';
    else if (operation.declared) yield 'forbidden: built in';
  },
  apply: ({ world }, { operation }) => remove(world, 'operations', find(world.operations, operation)),
};
