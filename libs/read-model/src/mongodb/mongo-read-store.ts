import type { CollectionName, Documents } from '../collections.js';
import type { Batch, Checkpoint, ReadPoint, ReadStore, Scan } from '../read-store.js';
import { commit } from './commit.js';
import { Connection } from './connection.js';
import { Generations } from './generations.js';
import { keyNames } from './layout.js';
import { Lookups } from './lookups.js';
import { scanQuery } from './queries.js';
import { read } from './read.js';
import { StalledTransactions } from './stalled-transactions.js';

export class MongoReadStore implements ReadStore {
  private readonly generations: Generations;
  private readonly stalled: StalledTransactions;
  private readonly lookups: { [T in CollectionName]?: Lookups<T> } = {};

  private constructor(private readonly connection: Connection) {
    this.generations = new Generations(connection.db);
    this.stalled = new StalledTransactions(connection);
  }

  static async open(url: string): Promise<MongoReadStore> {
    const connection = new Connection(url);
    try {
      await connection.connect();
      const store = new MongoReadStore(connection);
      // A URL without the credentials that the server wants connects, and fails only at the first read.
      await connection.attempt(() => connection.db.listCollections({}, { nameOnly: true }).toArray());
      return store;
    } catch (error) {
      void connection.close();
      throw error;
    }
  }

  async live(): Promise<Checkpoint | undefined> {
    return (await this.connection.attempt(() => this.generations.inspectLive())).checkpoint;
  }

  create(installationId: string): Promise<Checkpoint> {
    return this.alter((progress) => this.generations.create(installationId, progress));
  }

  commit(from: ReadPoint, batch: Batch): Promise<boolean> {
    return this.connection.attempt(async (progress) => {
      const outcome = await commit(this.connection, from, batch, progress);
      if (outcome === 'blocked') await this.stalled.end();
      return outcome === 'stored';
    });
  }

  async promote(generation: string, replaced: string | undefined): Promise<boolean> {
    if (!(await this.connection.attempt(() => this.generations.promote(generation, replaced)))) return false;
    // The switch has happened. Whatever cannot be dropped now goes with the next promotion.
    await this.alter((progress) => this.generations.sweep(progress)).catch(() => undefined);
    return true;
  }

  discard(generation: string): Promise<void> {
    return this.alter(async (progress) => {
      await this.generations.retire(generation);
      await this.generations.sweep(progress);
    });
  }

  async find<T extends CollectionName>(
    at: ReadPoint,
    collection: T,
    index: string,
    key: string,
  ): Promise<Documents[T][]> {
    if (index !== 'id') requireIndex(collection, index);
    const all: { [Name in T]?: Lookups<Name> } = this.lookups;
    const lookups = (all[collection] ??= new Lookups(this.connection, collection));
    return lookups.find(at, index, key);
  }

  async scan<T extends CollectionName>(
    at: ReadPoint,
    scan: Scan<T>,
    after: string,
    limit: number,
  ): Promise<Documents[T][]> {
    if (scan.within) requireIndex(scan.collection, scan.within.index);
    if (scan.prefix) requireIndex(scan.collection, 'search');
    if (limit === 0) return [];
    const found = await this.connection.attempt(() => read(this.connection.db, scanQuery(at, scan, after, limit)));
    return found.map(({ row }) => row);
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  /** Making and dropping collections waits for the locks that open transactions hold. */
  private alter<T>(work: (progress: () => void) => Promise<T>): Promise<T> {
    return this.stalled.endDuring(() => this.connection.attempt(work));
  }
}

/** Asking MongoDB for an index that was never declared would pass for the loss of one. */
function requireIndex(collection: CollectionName, index: string): void {
  if (!keyNames(collection).includes(index)) throw new Error(`Read models do not index ${collection} by ${index}.`);
}
