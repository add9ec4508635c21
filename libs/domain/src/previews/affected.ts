import { membershipsOf } from '../lookup.js';
import type { Change, DirectoryState } from '../state/directory-state.js';
import { MARKED, type TableName } from '../state/directory.js';

export interface Spot {
  readonly kind: 'installation' | 'organization' | 'zone';
  readonly id: string;
}

/** A user and a place where their access may have changed. */
export interface Cell {
  readonly userId: string;
  readonly spot: Spot;
}

function changesTo<T extends TableName>(changes: readonly Change[], table: T): Change<T>[] {
  return changes.filter((change): change is Change<T> => change.table === table);
}

/** Every cell that the changes can have touched, each once. `state` is the one after them. */
export function affectedCells(state: DirectoryState, changes: readonly Change[]): Cell[] {
  const cells = new Map<string, Cell>();
  const add = (userId: string, kind: Spot['kind'], id = ''): void => {
    cells.set(`${userId}/${id}`, { userId, spot: { kind, id } });
  };
  const addMember = ({ userId, organizationId }: { userId: string; organizationId: string }): void => {
    add(userId, 'organization', organizationId);
    add(userId, 'installation');
  };
  const superusers = state.where('users', 'superuser', MARKED);

  for (const { before, after } of changesTo(changes, 'memberships')) {
    const membership = after ?? before;
    if (membership) addMember(membership);
  }
  for (const { id } of changesTo(changes, 'roles')) state.where('memberships', 'role', id).forEach(addMember);
  for (const { id, before, after } of changesTo(changes, 'users')) {
    if (before?.enabled === after?.enabled && before?.superuser === after?.superuser) continue;
    add(id, 'installation');
    membershipsOf(state, { id }).forEach(addMember);
    if ([before, after].some((user) => user?.superuser)) {
      for (const organization of state.all('organizations')) add(id, 'organization', organization.id);
    }
  }
  for (const { id } of changesTo(changes, 'organizations')) {
    for (const user of superusers) add(user.id, 'organization', id);
  }
  for (const { id, before, after } of changesTo(changes, 'zones')) {
    if (before?.organizationId === after?.organizationId) continue;
    for (const user of superusers) add(user.id, 'zone', id);
    for (const zone of [before, after]) {
      const members = zone ? state.where('memberships', 'organization', zone.organizationId) : [];
      for (const { userId } of members) add(userId, 'zone', id);
    }
  }
  return [...cells.values()];
}
