import { idIn, nameKey, type Reference } from '../names.js';
import { notFound } from '../refusal.js';
import { type Directory, existing } from '../state/directory.js';
import type { Permission, Role } from '../state/rows.js';
import { type BuiltInPermission, permissionWithId } from './permissions.js';

function builtIn(name: string, ...permissionIds: BuiltInPermission[]): Role {
  return { id: name, version: 0, name, permissionIds };
}

export const ROLES = {
  Manager: builtIn('Manager', 'MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'),
  PortalUser: builtIn('PortalUser', 'MANAGE_SCOUTS', 'VIEW_ZONE'),
  SysAdmin: builtIn('SysAdmin', 'MANAGE_SCOUTS', 'MANAGE_SYSTEM'),
  Viewer: builtIn('Viewer', 'VIEW_ZONE'),
} as const;

const BY_ID = new Map(Object.entries(ROLES));
const BY_NAME = new Map(Object.values(ROLES).map((role) => [nameKey(role.name), role]));

export function isBuiltInRole({ id }: Role): boolean {
  return BY_ID.has(id);
}

export function lookUpRole(directory: Directory, reference: Reference): Role | undefined {
  const id = idIn(reference);
  if (id !== undefined) return BY_ID.get(id) ?? directory.get('roles', id);
  const key = nameKey(reference);
  return BY_NAME.get(key) ?? directory.where('roles', 'name', key)[0];
}

export function findRole(directory: Directory, reference: Reference): Role {
  const role = lookUpRole(directory, reference);
  if (!role) throw notFound('role', reference);
  return role;
}

export function roleOf(directory: Directory, { roleId }: { readonly roleId: string }): Role {
  return BY_ID.get(roleId) ?? existing(directory, 'roles', roleId);
}

export function permissionsOf(directory: Directory, role: Role): Permission[] {
  return role.permissionIds.map((id) => permissionWithId(directory, id));
}
