import { aboutPermission } from '../about.js';
import { type BuiltInPermission, findPermission, PERMISSIONS, permissionWithId } from '../access/permissions.js';
import { requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpNamed } from '../lookup.js';
import { idIn, nameComplaint, nameKey, type Reference, tidyName } from '../names.js';
import { forbidden, invalid, notFound } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Permission } from '../state/rows.js';

/** Names that start with this are kept for Zonewarden's own routes, those of later releases too. */
export const BUILT_IN_PREFIX = 'zonewarden.';

/** One of Zonewarden's own routes. Its name is its id. */
export interface BuiltInOperation {
  readonly operation: string;
  readonly permission: BuiltInPermission;
  /** Disabling it could lock everyone out for good. */
  readonly essential?: true;
}

/** By `nameKey`. */
export type BuiltInOperations = ReadonlyMap<string, BuiltInOperation>;

export function lookUpBuiltIn(builtIns: BuiltInOperations, reference: Reference): BuiltInOperation | undefined {
  return builtIns.get(nameKey(idIn(reference) ?? reference));
}

export function permissionOfBuiltIn(directory: Directory, { operation, permission }: BuiltInOperation): Permission {
  return directory.get('disabledOperations', operation) ? PERMISSIONS.NO_ACCESS : PERMISSIONS[permission];
}

/** Undefined if there is no such operation. */
export function permissionOfOperation(
  directory: Directory,
  builtIns: BuiltInOperations,
  reference: Reference,
): Permission | undefined {
  const builtIn = lookUpBuiltIn(builtIns, reference);
  if (builtIn) return permissionOfBuiltIn(directory, builtIn);
  const operation = lookUpNamed(directory, 'operations', reference);
  return operation && permissionWithId(directory, operation.permissionId);
}

export function setOperation(
  directory: Directory,
  actor: Actor,
  command: { operation: Reference; permission?: Reference; builtIns: BuiltInOperations },
  supplies: Supplies,
): DirectoryEvent[] {
  requireSuperuser(actor, 'set an operation');
  const permission = findPermission(directory, command.permission ?? PERMISSIONS.NONE.name, 'permission');
  const name = tidyName(command.operation);
  const builtIn = lookUpBuiltIn(command.builtIns, name);
  const operation = lookUpNamed(directory, 'operations', name);
  requireVersion(actor, operation);
  if (builtIn) return switchBuiltIn(directory, builtIn, permission);

  if (operation) {
    if (operation.permissionId === permission.id) return [];
    return [
      {
        type: 'OperationChanged',
        operationId: operation.id,
        operation: operation.name,
        ...aboutPermission(permission),
      },
    ];
  }
  if (idIn(name) !== undefined) throw notFound('operation', name);
  const isReserved = nameKey(name).startsWith(BUILT_IN_PREFIX);
  const complaint = isReserved ? `must not start with "${BUILT_IN_PREFIX}"` : nameComplaint(name);
  if (complaint) throw invalid('name', complaint);
  return [
    { type: 'OperationRegistered', operationId: supplies.newId(), operation: name, ...aboutPermission(permission) },
  ];
}

function switchBuiltIn(directory: Directory, builtIn: BuiltInOperation, permission: Permission): DirectoryEvent[] {
  const { operation } = builtIn;
  if (permission.id === permissionOfBuiltIn(directory, builtIn).id) return [];
  if (permission.id === builtIn.permission) return [{ type: 'OperationEnabled', operation }];
  if (permission.id !== PERMISSIONS.NO_ACCESS.id) {
    throw forbidden(
      `${operation} is built in. It can be set to NO_ACCESS and back to ${builtIn.permission}, nothing else.`,
    );
  }
  if (builtIn.essential) throw forbidden(`${operation} cannot be disabled: without it, there might be no way back.`);
  return [{ type: 'OperationDisabled', operation }];
}

export function deleteOperation(
  directory: Directory,
  actor: Actor,
  command: { operation: Reference; builtIns: BuiltInOperations },
): DirectoryEvent[] {
  requireSuperuser(actor, 'delete an operation');
  const builtIn = lookUpBuiltIn(command.builtIns, command.operation);
  if (builtIn)
    throw forbidden(`${builtIn.operation} is built in. Set it to NO_ACCESS or to ${builtIn.permission} instead.`);
  const operation = lookUpNamed(directory, 'operations', command.operation);
  if (!operation) throw notFound('operation', command.operation);
  requireVersion(actor, operation);
  return [{ type: 'OperationDeleted', operationId: operation.id, operation: operation.name }];
}
