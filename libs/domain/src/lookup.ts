import { idIn, nameKey, type Reference, usernameKey } from './names.js';
import { Refusal } from './refusal.js';
import { type Directory, nameWithin, type Rows } from './state/directory.js';
import type { Collector, Membership, Organization, Row, User, Zone } from './state/rows.js';

// These find things whoever asks. What a caller may see is in access/visibility.ts.

export function lookUpUser(directory: Directory, reference: Reference): User | undefined {
  const id = idIn(reference);
  return id === undefined ? directory.where('users', 'name', usernameKey(reference))[0] : directory.get('users', id);
}

export function lookUpNamed<T extends 'organizations' | 'remoteSystems' | 'operations'>(
  directory: Directory,
  table: T,
  reference: Reference,
): Rows[T] | undefined {
  const id = idIn(reference);
  return id === undefined ? directory.where(table, 'name', nameKey(reference))[0] : directory.get(table, id);
}

export function lookUpOrganization(directory: Directory, reference: Reference): Organization | undefined {
  return lookUpNamed(directory, 'organizations', reference);
}

/** Something whose name is unique within its parent only. */
export function lookUpWithin<T extends 'zones' | 'collectors'>(
  directory: Directory,
  table: T,
  parentId: string,
  reference: Reference,
): Rows[T] | undefined {
  const id = idIn(reference);
  if (id === undefined) return directory.where(table, 'name', nameWithin(parentId, reference))[0];
  const row: Rows[T] | undefined = directory.get(table, id);
  return row && parentOf(row) === parentId ? row : undefined;
}

function parentOf(row: Zone | Collector): string {
  return 'zoneId' in row ? row.zoneId : row.organizationId;
}

export function lookUpZone(directory: Directory, organizationId: string, reference: Reference): Zone | undefined {
  return lookUpWithin(directory, 'zones', organizationId, reference);
}

export function membershipsOf(directory: Directory, user: Row): readonly Membership[] {
  return directory.where('memberships', 'user', user.id);
}

export function membershipOf(directory: Directory, user: Row, organizationId: string): Membership | undefined {
  return membershipsOf(directory, user).find((membership) => membership.organizationId === organizationId);
}

/** `holder` is whatever has the name now. A thing may take another spelling of its own name. */
export function requireFreeName(name: string, holder: Row | undefined, self?: Row): void {
  if (holder && holder.id !== self?.id) throw new Refusal('name-taken', `The name "${name}" is taken. Choose another.`);
}
