import { PERMISSIONS } from '../access/permissions.js';
import { seesOrganization } from '../access/visibility.js';
import type { Actor } from '../rule.js';
import type { Change, DirectoryState } from '../state/directory-state.js';
import { affectedCells } from './affected.js';
import { type Access, type Held, heldIn, lacking } from './held.js';

export const MAX_IMPACT_ENTRIES = 1000;

export interface Impact {
  readonly gained: readonly Access[];
  readonly lost: readonly Access[];
  readonly totals: { readonly gained: number; readonly lost: number };
}

/** Takes the changes back out of `state`, and tells how access would have differed, as far as the actor may see. */
export function undoWithImpact(state: DirectoryState, changes: readonly Change[], actor: Actor): Impact {
  const cells = affectedCells(state, changes);
  const permissions = cells.length > 0 ? [...Object.values(PERMISSIONS), ...state.all('permissions')] : [];
  const survey = (): Held[][] => cells.map((cell) => heldIn({ directory: state, now: actor.now }, cell, permissions));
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
      .flatMap((held, index) => lacking(other[index] ?? [], held))
      .filter(isVisible)
      .map(({ access }) => access);

  const [gained, lost] = [onlyIn(after, before), onlyIn(before, after)];
  return { gained: firstOf(gained), lost: firstOf(lost), totals: { gained: gained.length, lost: lost.length } };
}

function firstOf(entries: readonly Access[]): Access[] {
  return entries
    .map((access) => ({ access, key: [access.user, access.organization, access.zone, access.permission].join('\n') }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .slice(0, MAX_IMPACT_ENTRIES)
    .map(({ access }) => access);
}
