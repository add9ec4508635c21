import { type Directory, KnownNames, type Row, type TableName } from '#domain';
import type { AppliedCommand } from '#event-log';
import { type LookupChange, lookupsChangedBy } from './projection.js';
import { twinOf } from './twin.js';

const ENTRY_BYTES = 200;
const ROW_BYTES = 300;
/** A known name is small, and shares its rows with entries of about this size. */
const BYTES_FOR_A_NAME = 1000;
/** A longer entry is dropped when it changes: one command can change each of its rows in turn. */
const MAX_AMENDED_ROWS = 500;

interface Entry {
  readonly rows: readonly Row[];
  readonly since: number;
  /** Whether it was asked for since the hand last passed it. */
  isUsed: boolean;
}

/** The entries of one index, by key. */
type Shelf = Map<string, Entry>;

function sizeOf(key: string, { rows }: Entry): number {
  return ENTRY_BYTES + key.length + rows.length * ROW_BYTES;
}

/**
 * Recent lookups. An entry holds from the revision at which it was read up to the cache's own, so none is stale.
 * A hit joins no strings and moves nothing in a list: when the cache is full, a hand goes round and drops what is unused.
 */
export class LookupCache {
  private readonly names: KnownNames;
  private bytes = 0;
  private readonly shelves = new Map<TableName, Map<string, Shelf>>();
  private hand: Generator<void, never> | undefined;

  /** `maxBytes` bounds an estimate of the entries' size. A row that `twins` has too is kept once in memory. */
  constructor(
    private revision: number,
    private readonly maxBytes: number,
    private readonly twins: Directory,
  ) {
    this.names = new KnownNames(maxBytes / BYTES_FOR_A_NAME);
  }

  namesAt(revision: number): KnownNames | undefined {
    return revision === this.revision ? this.names : undefined;
  }

  get(table: TableName, index: string, key: string, revision: number): readonly Row[] | undefined {
    const entry = this.shelves.get(table)?.get(index)?.get(key);
    if (!entry || revision < entry.since || revision > this.revision) return undefined;
    entry.isUsed ||= true;
    return entry.rows;
  }

  /** Returns the rows to go on with. */
  offer(table: TableName, index: string, key: string, revision: number, rows: readonly Row[]): readonly Row[] {
    if (revision !== this.revision) return rows;
    const entry = { rows: rows.map((row) => twinOf(this.twins, table, row)), since: revision, isUsed: false };
    this.keep(this.shelf(table, index), key, entry);
    return entry.rows;
  }

  /** Moves on to the next command, and amends the entries that it changes. */
  apply(command: Pick<AppliedCommand, 'revision' | 'changes'>): void {
    this.revision = command.revision;
    this.names.forget(command.changes);
    // An iterator that stands still keeps every table that its map has outgrown since.
    if (this.bytes === 0) this.hand = undefined;
    else {
      this.hand?.next();
      for (const change of lookupsChangedBy(command)) this.amend(change);
    }
  }

  private amend({ table, index, key, id, row }: LookupChange): void {
    const shelf = this.shelf(table, index);
    const entry = shelf.get(key);
    this.drop(shelf, key);
    if (!entry || entry.rows.length > MAX_AMENDED_ROWS) return;
    const [earlier, later] = [entry.rows.filter((other) => other.id < id), entry.rows.filter((other) => other.id > id)];
    this.keep(shelf, key, { rows: earlier.concat(row ?? [], later), since: this.revision, isUsed: entry.isUsed });
  }

  private keep(shelf: Shelf, key: string, entry: Entry): void {
    const size = sizeOf(key, entry);
    this.drop(shelf, key);
    if (size > this.maxBytes) return;
    while (this.bytes + size > this.maxBytes) (this.hand ??= this.goRound()).next();
    shelf.set(key, entry);
    this.bytes += size;
  }

  private shelf(table: TableName, index: string): Shelf {
    let byIndex = this.shelves.get(table);
    if (!byIndex) this.shelves.set(table, (byIndex = new Map<string, Shelf>()));
    let shelf = byIndex.get(index);
    if (!shelf) byIndex.set(index, (shelf = new Map<string, Entry>()));
    return shelf;
  }

  private allShelves(): Shelf[] {
    return [...this.shelves.values()].flatMap((byIndex) => [...byIndex.values()]);
  }

  private drop(shelf: Shelf, key: string): void {
    const entry = shelf.get(key);
    if (!entry) return;
    shelf.delete(key);
    this.bytes -= sizeOf(key, entry);
  }

  /** Each step passes one entry. */
  private *goRound(): Generator<void, never> {
    for (;;) {
      for (const shelf of this.allShelves()) {
        // Or it would never leave a shelf that grows as fast as it goes.
        let left = shelf.size;
        for (const [key, entry] of shelf) {
          if (left-- === 0) break;
          if (entry.isUsed) entry.isUsed = false;
          else this.drop(shelf, key);
          yield;
        }
      }
    }
  }
}
