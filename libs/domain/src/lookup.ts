import { idIn, nameKey, type Reference, usernameKey } from './names.js';
import { Refusal } from './refusal.js';
import { type Directory, nameWithin } from './state/directory.js';
import type { Membership, Organization, Row, User, Zone } from './state/rows.js';

// These find things whoever asks. What a caller may see is in access/visibility.ts.

export function lookUpUser(directory: Directory, reference: Reference): User | undefined {
  const id = idIn(reference);
  return id === undefined ? directory.where('users', 'name', usernameKey(reference))[0] : directory.get('users', id);
}

export function lookUpOrganization(directory: Directory, reference: Reference): Organization | undefined {
  const id = idIn(reference);
  if (id !== undefined) return directory.get('organizations', id);
  return directory.where('organizations', 'name', nameKey(reference))[0];
}

export function lookUpZone(directory: Directory, organizationId: string, reference: Reference): Zone | undefined {
  const id = idIn(reference);
  if (id === undefined) return directory.where('zones', 'name', nameWithin(organizationId, reference))[0];
  const zone = directory.get('zones', id);
  return zone?.organizationId === organizationId ? zone : undefined;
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
