import { ANYWHERE, holds } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import { seesOrganization } from '../access/visibility.js';
import type { Actor } from '../rule.js';
import type { Change, DirectoryState } from '../state/directory-state.js';
import type { Directory } from '../state/directory.js';
import type { Permission } from '../state/rows.js';
import { affectedCells, type Cell } from './affected.js';

export const MAX_IMPACT_ENTRIES = 1000;

/** A user's permission in a place. `organization` is null for one that counts everywhere. */
export interface Access {
  readonly userId: string;
  readonly user: string;
  readonly permission: string;
  readonly organization: string | null;
  /** Only for a zone that the command creates, moves or deletes. Other zones follow their organization. */
  readonly zone?: string;
}

export interface Impact {
  readonly gained: readonly Access[];
  readonly lost: readonly Access[];
  readonly totals: { readonly gained: number; readonly lost: number };
}

interface Held {
  readonly access: Access;
  readonly organizationId: string | undefined;
}

/** Takes the changes back out of `state`, and tells how access would have differed, as far as the actor may see. */
export function undoWithImpact(state: DirectoryState, changes: readonly Change[], actor: Actor): Impact {
  const cells = affectedCells(state, changes);
  const permissions = cells.length > 0 ? [...Object.values(PERMISSIONS), ...state.all('permissions')] : [];
  const survey = (): Held[][] => cells.map((cell) => heldIn(state, cell, permissions, actor.now));
  const after = survey();
  state.undo(changes);
  const before = survey();

  const isVisible = ({ access, organizationId }: Held): boolean =>
    organizationId === undefined
      ? // Whether someone else has it may hang on a grant in an organization that the actor cannot see.
        actor.user.superuser || access.userId === actor.user.id
      : seesOrganization(state, actor, organizationId);
  const onlyIn = (one: Held[][], other: Held[][]): Access[] =>
    one
      .flatMap((held, index) =>
        held.filter(({ access }) => !other[index]?.some((twin) => twin.access.permission === access.permission)),
      )
      .filter(isVisible)
      .map(({ access }) => access);

  const [gained, lost] = [onlyIn(after, before), onlyIn(before, after)];
  return { gained: firstOf(gained), lost: firstOf(lost), totals: { gained: gained.length, lost: lost.length } };
}

function heldIn(directory: Directory, { userId, spot }: Cell, permissions: readonly Permission[], now: number): Held[] {
  const user = directory.get('users', userId);
  const zone = spot.kind === 'zone' ? directory.get('zones', spot.id) : undefined;
  const organization = directory.get('organizations', zone?.organizationId ?? spot.id);
  if (!user || (spot.kind !== 'installation' && !organization)) return [];

  const reaches: Permission['reach'][] = organization ? ['organization'] : ['installation', 'superusers'];
  const where = { organization: organization?.name ?? null, ...(zone && { zone: zone.name }) };
  return permissions
    .filter(
      (permission) =>
        reaches.includes(permission.reach) && holds(directory, { user, now }, permission, organization?.id ?? ANYWHERE),
    )
    .map(({ name }) => ({
      access: { userId, user: user.username, permission: name, ...where },
      organizationId: organization?.id,
    }));
}

function firstOf(entries: readonly Access[]): Access[] {
  return entries
    .map((access) => ({ access, key: [access.user, access.organization, access.zone, access.permission].join('\n') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .slice(0, MAX_IMPACT_ENTRIES)
    .map(({ access }) => access);
}
