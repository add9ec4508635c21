import { idIn, nameKey, type Reference } from '../names.js';

export const REACHES = ['everyone', 'organization', 'installation', 'superusers', 'nobody'] as const;

export interface Permission {
  readonly id: string;
  readonly name: string;
  readonly reach: (typeof REACHES)[number];
  readonly description: string;
}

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

export function lookUpPermission(reference: Reference): Permission | undefined {
  const id = idIn(reference);
  return id === undefined ? BY_NAME.get(nameKey(reference)) : BY_ID.get(id);
}
