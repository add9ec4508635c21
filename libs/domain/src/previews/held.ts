import type { Era } from '../access/check.js';
import { ANYWHERE, holds } from '../access/decide-access.js';
import type { Permission } from '../state/rows.js';
import type { Cell } from './affected.js';

/** A user's permission in a place. `organization` is null for one that counts everywhere. */
export interface Access {
  readonly userId: string;
  readonly user: string;
  readonly permission: string;
  readonly organization: string | null;
  /** Only for a zone that was itself created, moved or deleted. Other zones follow their organization. */
  readonly zone?: string;
}

export interface Held {
  readonly access: Access;
  readonly permissionId: string;
  readonly organizationId: string | undefined;
}

/** Which of the permissions the cell's user holds in the cell's place. */
export function heldIn({ directory, now }: Era, { userId, spot }: Cell, permissions: readonly Permission[]): Held[] {
  const user = directory.get('users', userId);
  const zone = spot.kind === 'zone' ? directory.get('zones', spot.id) : undefined;
  const organization =
    spot.kind === 'installation' ? undefined : directory.get('organizations', zone?.organizationId ?? spot.id);
  if (!user || (spot.kind !== 'installation' && !organization)) return [];

  const reaches: Permission['reach'][] = organization ? ['organization'] : ['installation', 'superusers'];
  const where = { organization: organization?.name ?? null, ...(zone && { zone: zone.name }) };
  return permissions
    .filter(
      (permission) =>
        reaches.includes(permission.reach) && holds(directory, { user, now }, permission, organization?.id ?? ANYWHERE),
    )
    .map(({ id, name }) => ({
      access: { userId, user: user.username, permission: name, ...where },
      permissionId: id,
      organizationId: organization?.id,
    }));
}

/** Those of `held` that `other`, a survey of the same cell, does not have. */
export function lacking(other: readonly Held[], held: readonly Held[]): Held[] {
  return held.filter(({ permissionId }) => !other.some((twin) => twin.permissionId === permissionId));
}
