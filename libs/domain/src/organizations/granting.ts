import { holds, holdsUntil } from '../access/decide-access.js';
import { permissionsOf } from '../access/roles.js';
import { forbidden, invalid } from '../refusal.js';
import type { Actor } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Organization, Role } from '../state/rows.js';
import { isLive } from '../time.js';

export interface Offer {
  readonly organization: Organization;
  readonly role: Role;
  readonly expiresAt: number | null;
}

/** Needed both to grant a role and to revoke it. */
export function requireAssignable(directory: Directory, actor: Actor, organization: Organization, role: Role): void {
  const lacking = permissionsOf(directory, role).find(
    (permission) => !holds(directory, actor, permission, organization.id),
  );
  if (lacking) {
    throw forbidden(`${role.name} carries ${lacking.name}, which you lack, so you cannot grant or revoke it.`);
  }
}

/** `replaced` is the grant of the same role that the user has there already. */
export function requireGrantable(
  directory: Directory,
  actor: Actor,
  { organization, role, expiresAt }: Offer,
  replaced?: { readonly userId: string; readonly expiresAt: number | null },
): void {
  if (!isLive({ expiresAt }, actor.now)) throw invalid('expiresAt', 'must be in the future');
  requireAssignable(directory, actor, organization, role);
  // Shortening a grant gives nothing out.
  if (actor.user.superuser || (replaced && (expiresAt ?? Infinity) <= (replaced.expiresAt ?? Infinity))) return;

  if (replaced?.userId === actor.user.id) throw forbidden('Nobody extends their own grant. Ask another Manager.');
  const outlasted = permissionsOf(directory, role).find(
    (permission) => !holdsUntil(directory, actor.user, permission, organization.id, expiresAt),
  );
  if (outlasted)
    throw forbidden(`Your own ${outlasted.name} ends sooner than this grant would. Give an earlier expiresAt.`);
}
