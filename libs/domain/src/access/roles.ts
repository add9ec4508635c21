import { idIn, nameKey, type Reference } from '../names.js';
import { type Permission, PERMISSIONS } from './permissions.js';

export interface Role {
  readonly id: string;
  readonly name: string;
  readonly permissions: readonly Permission[];
}

const { MANAGE_SCOUTS, MANAGE_SYSTEM, MANAGE_USERS, MANAGE_ZONES, VIEW_ZONE } = PERMISSIONS;

function builtIn(name: string, ...permissions: Permission[]): Role {
  return { id: name, name, permissions };
}

export const ROLES = {
  Manager: builtIn('Manager', MANAGE_USERS, MANAGE_ZONES, VIEW_ZONE),
  PortalUser: builtIn('PortalUser', MANAGE_SCOUTS, VIEW_ZONE),
  SysAdmin: builtIn('SysAdmin', MANAGE_SCOUTS, MANAGE_SYSTEM),
  Viewer: builtIn('Viewer', VIEW_ZONE),
} as const;

const BY_ID = new Map(Object.entries(ROLES));
const BY_NAME = new Map(Object.values(ROLES).map((role) => [nameKey(role.name), role]));

export function lookUpRole(reference: Reference): Role | undefined {
  const id = idIn(reference);
  return id === undefined ? BY_NAME.get(nameKey(reference)) : BY_ID.get(id);
}

export function roleOf({ roleId }: { readonly roleId: string }): Role {
  const role = BY_ID.get(roleId);
  if (!role) throw new Error(`The directory is inconsistent: there is no role ${roleId}.`);
  return role;
}
