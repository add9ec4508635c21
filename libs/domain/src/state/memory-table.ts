import type { KeyOf } from './directory.js';
import type { Row } from './rows.js';

const NO_ROWS: readonly never[] = [];
/** An array that grows in place reserves 16 more places, which for most groups is several times their size. */
const SMALL_GROUP = 16;

const SCANNED_GROUP = 1024;

/** Rows by key, each group sorted. */
class Index<R extends Row> {
  readonly groups = new Map<string, R[]>();
  private readonly orderOf: (row: R) => string;

  constructor(private readonly keyOf: KeyOf<R>) {
    this.orderOf = keyOf.order ?? (({ id }) => id);
  }

  add(row: R): void {
    for (const key of this.keysOf(row)) {
      const group = this.groups.get(key);
      if (!group) this.groups.set(key, [row]);
      else if (group.length >= SMALL_GROUP) group.splice(this.positionIn(group, row), 0, row);
      else this.groups.set(key, group.toSpliced(this.positionIn(group, row), 0, row));
    }
  }

  remove(row: R): void {
    for (const key of this.keysOf(row)) {
      const group = this.groups.get(key);
      if (group && group.length > 1) group.splice(this.positionIn(group, row), 1);
      else this.groups.delete(key);
    }
  }

  /** In place if it can be: leaving a large group and joining it again moves half of it twice. */
  replace(before: R, after: R): void {
    const key = this.keyOf(before);
    const stays = typeof key === 'string' && key === this.keyOf(after) && this.orderOf(before) === this.orderOf(after);
    const group = stays ? this.groups.get(key) : undefined;
    // Comparing references is quicker than a search that visits rows, unless the group is very large.
    if (group) group[group.length <= SCANNED_GROUP ? group.indexOf(before) : this.positionIn(group, before)] = after;
    else {
      this.remove(before);
      this.add(after);
    }
  }

  private keysOf(row: R): readonly string[] {
    const keys = this.keyOf(row) ?? NO_ROWS;
    return typeof keys === 'string' ? [keys] : keys;
  }

  private positionIn(group: readonly R[], row: R): number {
    const order = this.orderOf(row);
    // Ids grow, so a new row usually comes last.
    if (this.orderOf(group[group.length - 1] ?? row) < order) return group.length;
    let low = 0;
    let high = group.length - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.orderOf(group[middle] ?? row) < order) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

export class MemoryTable<R extends Row> {
  readonly rows = new Map<string, R>();
  private readonly indexes = new Map<string, Index<R>>();

  constructor(indexes: Readonly<Record<string, KeyOf<R>>>) {
    for (const [name, keyOf] of Object.entries(indexes)) this.indexes.set(name, new Index(keyOf));
  }

  where(index: string, key: string): readonly R[] {
    return this.indexes.get(index)?.groups.get(key) ?? NO_ROWS;
  }

  /** Fills this empty table. Rows are immutable, so the two share them. */
  copyFrom(other: MemoryTable<R>): this {
    for (const [id, row] of other.rows) this.rows.set(id, row);
    for (const [name, { groups }] of this.indexes) {
      for (const [key, group] of other.indexes.get(name)?.groups ?? []) groups.set(key, group.slice());
    }
    return this;
  }

  /** Stores or removes a row, and returns the one that was there. */
  set(id: string, after: R | undefined): R | undefined {
    const before = this.rows.get(id);
    if (after) this.rows.set(id, after);
    else this.rows.delete(id);

    for (const index of this.indexes.values()) {
      if (before && after) index.replace(before, after);
      else if (before) index.remove(before);
      else if (after) index.add(after);
    }
    return before;
  }
}
