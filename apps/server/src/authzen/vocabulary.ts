import {
  type Asked,
  idIn,
  type Inquiry,
  lookUpNamed,
  lookUpPermission,
  PERMISSIONS,
  type Question,
  Refusal,
  type RefusalCode,
} from '#domain';
import type { Action, Entity } from './requests.js';

/** There is one system, so any id names it. Searches give this one. */
export const SYSTEM = { type: 'system', id: 'zonewarden' } as const;

/** A permission comes before an operation of the same name, unless that would get around the operation's NO_ACCESS. */
export function askedBy({ directory }: Inquiry, { name }: Action): Asked {
  const operation = lookUpNamed(directory, 'operations', name);
  const isDisabled = operation?.name === name && operation.permissionId === PERMISSIONS.NO_ACCESS.id;
  return !isDisabled && lookUpPermission(directory, name) ? { permission: name } : { operation: name };
}

/** Undefined if the resource can name no place. */
export function placeOf({ type, id }: Entity): Pick<Question, 'zone' | 'organization'> | undefined {
  if (type === 'zone') return id.includes('/') || idIn(id) !== undefined ? { zone: id } : undefined;
  if (type === 'organization') return { organization: id };
  return type === SYSTEM.type ? {} : undefined;
}

/** Undefined where the rule is refused with this code. */
export function unless<T>(code: RefusalCode, rule: () => T): T | undefined {
  try {
    return rule();
  } catch (error) {
    if (error instanceof Refusal && error.code === code) return undefined;
    throw error;
  }
}
