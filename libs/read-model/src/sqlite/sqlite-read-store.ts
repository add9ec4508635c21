import { randomBytes } from 'node:crypto';
import { START } from '#event-log';
import { SideConnection, SqliteFile } from '#sqlite';
import { COLLECTION_NAMES, type CollectionName, READ_MODEL_FORMAT, type Documents } from '../collections.js';
import {
  type Batch,
  type Checkpoint,
  GenerationGone,
  type ReadPoint,
  type ReadStore,
  type Scan,
  type Version,
} from '../read-store.js';
import {
  createIndexes,
  createTable,
  endVersion,
  findRows,
  insertVersions,
  keyNames,
  scanRows,
  tableOf,
} from './statements.js';

const LAYOUT = {
  version: 1,
  // A power cut may lose the last commits, checkpoint and all. They are projected again from the log.
  pragmas: `
    PRAGMA synchronous = NORMAL; PRAGMA cache_size = -16000; PRAGMA threads = 2;
    PRAGMA wal_autocheckpoint = 16000; PRAGMA journal_size_limit = 80000000`,
  schema: `
    CREATE TABLE generations (
      generation TEXT PRIMARY KEY, live INTEGER NOT NULL, format INTEGER NOT NULL, installationId TEXT NOT NULL,
      revision INTEGER NOT NULL, mac TEXT NOT NULL
    )`,
};

/** A call into the driver costs as much as a row does. These are the sizes of statement that are kept prepared. */
const ROWS_AT_ONCE = [64, 8, 1];

const COPY_BACK_ROWS = 1000;

export class SqliteReadStore implements ReadStore {
  private readonly file: SqliteFile;
  private readonly side: SideConnection;
  private rowsInWal = 0;
  private isCopying = false;
  /**
   * Generations whose indexes are put off until they are needed: sorting once is several times faster than inserting.
   * It also blocks for seconds, so it is only done while there are no read models that anyone could be waiting for.
   */
  private readonly unindexed = new Set<string>();

  constructor(path: string) {
    this.file = new SqliteFile(path, LAYOUT);
    this.side = new SideConnection(path, 'PRAGMA synchronous = NORMAL');
  }

  live(): Promise<Checkpoint | undefined> {
    const sql = `
      SELECT json_object(
        'generation', generation, 'format', format, 'installationId', installationId, 'revision', revision, 'mac', mac
      ) FROM generations WHERE live`;
    return this.file.soon(() => {
      const text = this.file.value(sql);
      return typeof text === 'string' ? (JSON.parse(text) as Checkpoint) : undefined;
    });
  }

  create(installationId: string): Promise<Checkpoint> {
    const generation = randomBytes(6).toString('hex');
    return this.transaction(() => {
      const values = [generation, READ_MODEL_FORMAT, installationId, START.revision, START.mac];
      this.file.run('INSERT INTO generations VALUES (?, 0, ?, ?, ?, ?)', ...values);
      for (const collection of COLLECTION_NAMES) this.file.exec(createTable(generation, collection));
      this.unindexed.add(generation);
      if (this.liveGeneration() !== undefined) this.index(generation);
      return { generation, format: READ_MODEL_FORMAT, installationId, ...START };
    });
  }

  commit({ generation, revision }: ReadPoint, { ended, added, position }: Batch): Promise<boolean> {
    const { file } = this;
    return this.transaction(() => {
      if (ended.length > 0) this.index(generation);
      const sql = 'UPDATE generations SET revision = ?, mac = ? WHERE generation = ? AND revision = ?';
      if (file.run(sql, position.revision, position.mac, generation, revision) === 0) return false;
      for (const { collection, id, to } of ended) file.run(endVersion(generation, collection), to, id);
      for (const collection of new Set(added.map((version) => version.collection))) {
        this.insert(
          generation,
          collection,
          added.filter((version) => version.collection === collection),
        );
      }
      this.rowsInWal += added.length;
      return true;
    }).finally(() => this.copyBack());
  }

  promote(generation: string, replaced: string | undefined): Promise<boolean> {
    return this.transaction(() => {
      if (this.liveGeneration() !== replaced) return false;
      if (this.file.run('UPDATE generations SET live = 1 WHERE generation = ?', generation) === 0) return false;
      this.index(generation);
      const others = this.file.rows('SELECT generation FROM generations WHERE generation <> ?', generation);
      for (const other of others as ReadPoint[]) this.drop(other.generation);
      return true;
    });
  }

  discard(generation: string): Promise<void> {
    return this.transaction(() => {
      if (this.liveGeneration() !== generation) this.drop(generation);
    });
  }

  find<T extends CollectionName>(at: ReadPoint, collection: T, index: string, key: string): Documents[T][] {
    return this.select<T>(at, findRows(at.generation, collection, index), key);
  }

  scan<T extends CollectionName>(at: ReadPoint, scan: Scan<T>, after: string, limit: number): Promise<Documents[T][]> {
    const values = [after, limit, scan.prefix ?? '', JSON.stringify(scan.within?.keys ?? [])];
    return this.file.soon(() => this.select<T>(at, scanRows(at.generation, scan), ...values));
  }

  close(): Promise<void> {
    return this.side.close().then(() => this.file.close());
  }

  private select<T extends CollectionName>(at: ReadPoint, sql: string, ...values: (string | number)[]): Documents[T][] {
    this.index(at.generation);
    try {
      return JSON.parse(`[${this.file.value(sql, at.revision, ...values) ?? ''}]`) as Documents[T][];
    } catch (error) {
      if (this.file.value('SELECT 1 FROM generations WHERE generation = ?', at.generation)) throw error;
      throw new GenerationGone('These read models were replaced.');
    }
  }

  /**
   * Copies the write-ahead log into the file on another thread. When the log is full, SQLite does that itself, on this
   * one, and then has little left to copy before it starts the log afresh. That also covers a failure here.
   */
  private copyBack(): void {
    if (this.isCopying || this.rowsInWal < COPY_BACK_ROWS) return;
    [this.isCopying, this.rowsInWal] = [true, 0];
    const ended = (): void => void (this.isCopying = false);
    this.side.exec('PRAGMA wal_checkpoint(PASSIVE)').then(ended, ended);
  }

  private insert(generation: string, collection: CollectionName, versions: readonly Version[]): void {
    const names = keyNames(collection);
    let done = 0;
    for (const count of ROWS_AT_ONCE) {
      if (versions.length - done < count) continue;
      const sql = insertVersions(generation, collection, count);
      for (; versions.length - done >= count; done += count) {
        const values: (string | number | null)[] = [];
        for (const { id, from, to, keys, row } of versions.slice(done, done + count)) {
          values.push(id, from, to);
          for (const name of names) values.push(keys[name] ?? null);
          values.push(JSON.stringify(row));
        }
        this.file.run(sql, ...values);
      }
    }
  }

  private index(generation: string): void {
    if (!this.unindexed.has(generation)) return;
    for (const collection of COLLECTION_NAMES) this.file.exec(createIndexes(generation, collection));
    this.unindexed.delete(generation);
  }

  private liveGeneration(): unknown {
    return this.file.value('SELECT generation FROM generations WHERE live');
  }

  private drop(generation: string): void {
    this.unindexed.delete(generation);
    this.file.run('DELETE FROM generations WHERE generation = ?', generation);
    for (const collection of COLLECTION_NAMES)
      this.file.exec(`DROP TABLE IF EXISTS ${tableOf(generation, collection)}`);
  }

  private transaction<T>(work: () => T): Promise<T> {
    return this.file.soon(() => this.file.transaction(work));
  }
}
