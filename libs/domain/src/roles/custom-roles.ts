import { aboutPermission, aboutRole } from '../about.js';
import { findPermission, isBuiltInPermission, lookUpPermission } from '../access/permissions.js';
import { findRole, isBuiltInRole, lookUpRole, permissionsOf } from '../access/roles.js';
import { requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { forbidden, invalid, notFound, Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Permission, Role } from '../state/rows.js';

export function createPermission(
  directory: Directory,
  actor: Actor,
  { name, description = '' }: { name: string; description?: string },
  supplies: Supplies,
): DirectoryEvent[] {
  requireSuperuser(actor, 'define a permission');
  requireFreeName(name, lookUpPermission(directory, name));
  return [{ type: 'PermissionCreated', permissionId: supplies.newId(), permission: name, description }];
}

export function deletePermission(
  directory: Directory,
  actor: Actor,
  command: { permission: Reference },
): DirectoryEvent[] {
  requireSuperuser(actor, 'delete a permission');
  const permission = lookUpPermission(directory, command.permission);
  if (!permission) throw notFound('permission', command.permission);
  if (isBuiltInPermission(permission)) throw forbidden(`${permission.name} is built in and cannot be deleted.`);
  const user =
    directory.where('roles', 'permission', permission.id)[0] ??
    directory.where('operations', 'permission', permission.id)[0];
  if (user) throw new Refusal('in-use', `${permission.name} is in use by ${user.name}. Change or delete that first.`);
  return [{ type: 'PermissionDeleted', ...aboutPermission(permission) }];
}

/** Each once, in the order of their ids. */
function findCarriable(directory: Directory, references: readonly Reference[]): Permission[] {
  const permissions = references.map((reference, index) => {
    const permission = findPermission(directory, reference, `permissions[${index}]`);
    if (permission.reach === 'organization' || permission.reach === 'installation') return permission;
    throw invalid(`permissions[${index}]`, `is ${permission.name}, which no role can carry`);
  });
  return [...new Set(permissions)].sort((a, b) => (a.id < b.id ? -1 : 1));
}

function findCustomRole(directory: Directory, actor: Actor, reference: Reference): Role {
  requireSuperuser(actor, 'change a role');
  const role = findRole(directory, reference);
  if (isBuiltInRole(role)) throw forbidden(`${role.name} is built in and fixed. Define a role of your own.`);
  requireVersion(actor, role);
  return role;
}

export function createRole(
  directory: Directory,
  actor: Actor,
  command: { name: string; permissions: readonly Reference[] },
  supplies: Supplies,
): DirectoryEvent[] {
  requireSuperuser(actor, 'define a role');
  const permissions = findCarriable(directory, command.permissions).map(aboutPermission);
  requireFreeName(command.name, lookUpRole(directory, command.name));
  return [{ type: 'RoleCreated', roleId: supplies.newId(), role: command.name, permissions }];
}

export function editRole(
  directory: Directory,
  actor: Actor,
  command: { role: Reference; name?: string; permissions?: readonly Reference[] },
): DirectoryEvent[] {
  const role = findCustomRole(directory, actor, command.role);
  const { name = role.name } = command;
  const permissions = command.permissions
    ? findCarriable(directory, command.permissions)
    : permissionsOf(directory, role);
  requireFreeName(name, lookUpRole(directory, name), role);

  const about = aboutRole({ id: role.id, name });
  const events: DirectoryEvent[] = [];
  if (name !== role.name) events.push({ type: 'RoleRenamed', ...about, previousName: role.name });
  if (permissions.map(({ id }) => id).join() !== role.permissionIds.join()) {
    events.push({ type: 'RolePermissionsSet', ...about, permissions: permissions.map(aboutPermission) });
  }
  return events;
}

export function deleteRole(directory: Directory, actor: Actor, command: { role: Reference }): DirectoryEvent[] {
  const role = findCustomRole(directory, actor, command.role);
  const [holder] = directory.where('memberships', 'role', role.id);
  if (holder) throw new Refusal('in-use', `${role.name} is held by ${holder.username}. Revoke it from everyone first.`);
  return [{ type: 'RoleDeleted', ...aboutRole(role) }];
}
