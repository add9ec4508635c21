import { setImmediate } from 'node:timers/promises';
import type { CollectionName, Documents } from '../collections.js';
import type { ReadPoint } from '../read-store.js';
import type { Connection } from './connection.js';
import { findQuery } from './queries.js';
import { read } from './read.js';

/** Keeps a query well below the 16 MB that a command may have. */
const MAX_KEY_CHARACTERS = 1_000_000;

interface Gathering<T extends CollectionName> {
  /** The keys that were asked for, each with the rows that the answer fills in. */
  readonly rows: Map<string, Documents[T][]>;
  readonly answered: Promise<void>;
  characters: number;
}

/** Sends one collection's lookups of one turn of the event loop as one query for each index and read point. */
export class Lookups<T extends CollectionName> {
  private readonly gatherings = new Map<string, Gathering<T>>();

  constructor(
    private readonly connection: Connection,
    private readonly collection: T,
  ) {}

  async find(at: ReadPoint, index: string, key: string): Promise<Documents[T][]> {
    const name = `${at.generation}/${at.revision}/${index}`;
    let gathering = this.gatherings.get(name);
    if (!gathering || gathering.characters > MAX_KEY_CHARACTERS) {
      const rows = new Map<string, Documents[T][]>();
      gathering = { rows, answered: this.sendSoon(name, at, index, rows), characters: 0 };
      this.gatherings.set(name, gathering);
    }
    if (!gathering.rows.has(key)) {
      gathering.rows.set(key, []);
      gathering.characters += key.length;
    }
    await gathering.answered;
    return [...(gathering.rows.get(key) ?? [])];
  }

  private async sendSoon(name: string, at: ReadPoint, index: string, rows: Map<string, Documents[T][]>): Promise<void> {
    await setImmediate();
    if (this.gatherings.get(name)?.rows === rows) this.gatherings.delete(name);
    const query = findQuery(at, this.collection, index, [...rows.keys()]);
    const found = await this.connection.attempt(() => read(this.connection.db, query));
    for (const { key, row } of found) if (key !== undefined) rows.get(key)?.push(row);
  }
}
