import {
  type Directory,
  type IndexName,
  type KnownNames,
  Pending,
  type Row,
  type Rows,
  type TableName,
  untilReady,
} from '#domain';
import { type Collection, type CollectionName, COLLECTIONS, type Documents, isCollectionName } from './collections.js';
import { type LaggingStore, lookupName } from './lagging-store.js';
import type { LookupCache } from './lookup-cache.js';
import type { Scan } from './read-store.js';

/** No name holds these, and a database driver might cut a key short at one, or mend it into another key. */
const UNSTORABLE = /[\p{Cc}\p{Cs}]/u;

/**
 * The read models at one revision, for one request. As a `Directory` it throws `Pending` for a row that is on its way
 * from the store, so rules run on it through `read` or `readEach`.
 */
export class View implements Directory {
  private loaded: Map<string, readonly Row[] | Pending> | undefined;

  constructor(
    private readonly store: LaggingStore,
    private readonly cache: LookupCache,
    readonly revision: number,
  ) {}

  get known(): KnownNames | undefined {
    return this.cache.namesAt(this.revision);
  }

  get<T extends TableName>(table: T, id: string): Rows[T] | undefined {
    return this.find(table, 'id', id)[0];
  }

  where<T extends TableName>(table: T, index: IndexName<T>, key: string): readonly Rows[T][] {
    return this.find(table, index, key);
  }

  /** The same read models at an earlier revision. They keep every version, so the past is read like the present. */
  asOf(revision: number): View {
    return new View(this.store, this.cache, Math.min(revision, this.revision));
  }

  read<T>(rule: () => T): Promise<T> {
    return untilReady(rule);
  }

  /** Rows that different items lack are fetched side by side. The first item that fails, in order, fails all. */
  async readEach<Item, T>(items: readonly Item[], rule: (item: Item, index: number) => T): Promise<T[]> {
    const results: T[] = [];
    try {
      for (const item of items) results.push(rule(item, results.length));
      return results;
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
    }
    const done = results.length;
    const rest = items.slice(done).map((item, index) => untilReady(() => rule(item, done + index)));
    await Promise.allSettled(rest);
    return results.concat(await Promise.all(rest));
  }

  async scan<T extends CollectionName>(scan: Scan<T>, after: string, limit: number): Promise<Documents[T][]> {
    if (
      scan.within?.keys.length === 0 ||
      [scan.prefix ?? '', ...(scan.within?.keys ?? [])].some((key) => UNSTORABLE.test(key))
    )
      return [];
    return this.store.scan(this.revision, scan, after, limit);
  }

  private find<T extends TableName>(table: T, index: string, key: string): readonly Rows[T][] {
    const rows = this.cache.get(table, index, key, this.revision) ?? this.load(table, index, key);
    if (rows instanceof Pending) throw rows;
    return rows as readonly Rows[T][];
  }

  private load(table: TableName, index: string, key: string): readonly Row[] | Pending {
    const name = lookupName(table, index, key);
    const known = this.loaded?.get(name);
    if (known) return known;
    if (!isCollectionName(table)) throw new Error(`Read models do not hold ${table}.`);
    const { lookups, bulky }: Pick<Collection<Row>, 'lookups' | 'bulky'> = COLLECTIONS[table];
    // A store would answer for a list too, but only changes to lookups are followed.
    if (index !== 'id' && !lookups.includes(index)) throw new Error(`Read models do not look up ${table} by ${index}.`);
    if (UNSTORABLE.test(key)) return [];
    const loaded = (this.loaded ??= new Map());
    const keep = (rows: readonly Row[]): readonly Row[] => {
      const kept = bulky ? rows : this.cache.offer(table, index, key, this.revision, rows);
      loaded.set(name, kept);
      return kept;
    };
    const found = this.store.find(this.revision, table, index, key);
    if (Array.isArray(found)) return keep(found);
    const pending = new Pending(found.then(keep));
    loaded.set(name, pending);
    return pending;
  }
}
