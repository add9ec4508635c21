import type { KeyOf } from './directory.js';
import type { Row } from './rows.js';

const NO_ROWS: readonly never[] = [];

/** Rows by id, with indexes whose groups stay sorted by id. */
export class MemoryTable<R extends Row> {
  readonly rows = new Map<string, R>();
  private readonly indexes = new Map<string, { keyOf: KeyOf<R>; groups: Map<string, R[]> }>();

  constructor(indexes: Readonly<Record<string, KeyOf<R>>>) {
    for (const [name, keyOf] of Object.entries(indexes)) this.indexes.set(name, { keyOf, groups: new Map() });
  }

  where(index: string, key: string): readonly R[] {
    return this.indexes.get(index)?.groups.get(key) ?? NO_ROWS;
  }

  /** Stores or removes a row, and returns the one that was there. */
  set(id: string, after: R | undefined): R | undefined {
    const before = this.rows.get(id);
    if (after) this.rows.set(id, after);
    else this.rows.delete(id);

    for (const { keyOf, groups } of this.indexes.values()) {
      if (before) leave(groups, keyOf(before), before);
      if (after) join(groups, keyOf(after), after);
    }
    return before;
  }
}

function join<R extends Row>(groups: Map<string, R[]>, key: string | undefined, row: R): void {
  if (key === undefined) return;
  const group = groups.get(key);
  if (group) group.splice(positionOf(group, row.id), 0, row);
  else groups.set(key, [row]);
}

function leave<R extends Row>(groups: Map<string, R[]>, key: string | undefined, row: R): void {
  if (key === undefined) return;
  const group = groups.get(key);
  if (group && group.length > 1) group.splice(positionOf(group, row.id), 1);
  else groups.delete(key);
}

function positionOf(group: readonly Row[], id: string): number {
  let low = 0;
  let high = group.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((group[middle]?.id ?? id) < id) low = middle + 1;
    else high = middle;
  }
  return low;
}
