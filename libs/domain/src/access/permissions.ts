import { idIn, nameKey, type Reference } from '../names.js';
import { invalid } from '../refusal.js';
import { type Directory, existing } from '../state/directory.js';
import type { Permission } from '../state/rows.js';

function builtIn(name: string, reach: Permission['reach'], description: string): Permission {
  return { id: name, name, reach, description };
}

export const PERMISSIONS = {
  NONE: builtIn('NONE', 'everyone', 'Any enabled user.'),
  VIEW_ZONE: builtIn('VIEW_ZONE', 'organization', 'See zones and what is in them.'),
  MANAGE_ZONES: builtIn('MANAGE_ZONES', 'organization', 'Add, configure and delete zones and collectors.'),
  MANAGE_USERS: builtIn('MANAGE_USERS', 'organization', 'Add, edit and delete users, and assign roles.'),
  MANAGE_SYSTEM: builtIn('MANAGE_SYSTEM', 'installation', 'Use system-wide functions.'),
  MANAGE_SCOUTS: builtIn('MANAGE_SCOUTS', 'installation', 'Add and delete remote systems.'),
  BYPASS_ACCESS: builtIn('BYPASS_ACCESS', 'superusers', 'Superusers only. No role can carry it.'),
  NO_ACCESS: builtIn('NO_ACCESS', 'nobody', 'Nobody, not even a superuser.'),
} as const;

export type BuiltInPermission = keyof typeof PERMISSIONS;

const BY_ID = new Map(Object.entries(PERMISSIONS));
const BY_NAME = new Map(Object.values(PERMISSIONS).map((permission) => [nameKey(permission.name), permission]));
BY_NAME.set('manage_scout', PERMISSIONS.MANAGE_SCOUTS);

export function isBuiltInPermission({ id }: Permission): boolean {
  return BY_ID.has(id);
}

export function lookUpPermission(directory: Directory, reference: Reference): Permission | undefined {
  // A built-in's id is its name, and that is how nearly every check spells it.
  const spelledOut = BY_ID.get(reference);
  if (spelledOut) return spelledOut;
  const id = idIn(reference);
  if (id !== undefined) return BY_ID.get(id) ?? directory.get('permissions', id);
  const key = nameKey(reference);
  return BY_NAME.get(key) ?? directory.where('permissions', 'name', key)[0];
}

/** For a permission that a request names in `field`. */
export function findPermission(directory: Directory, reference: Reference, field: string): Permission {
  const permission = lookUpPermission(directory, reference);
  if (!permission) throw invalid(field, `names no permission: "${reference}". GET /v1/permissions lists them`);
  return permission;
}

export function permissionWithId(directory: Directory, id: string): Permission {
  return BY_ID.get(id) ?? existing(directory, 'permissions', id);
}
