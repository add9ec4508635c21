import { closeSync, existsSync, openSync } from 'node:fs';
import Database from 'libsql';
import { StoreUnusable } from '#domain';
import { closed, unusable, WAIT_FOR_LOCKS } from './connections.js';

type Value = string | number | null;

interface Layout {
  /** Stored in the file. A file of another version is refused. */
  readonly version: number;
  readonly pragmas: string;
  readonly schema: string;
}

/** A SQLite database in WAL mode. Whatever fails in it is a `StoreUnavailable` that names the file. */
export class SqliteFile {
  private readonly database: Database.Database;
  private readonly statements = new Map<string, Database.Statement>();
  private isOpen = true;

  constructor(
    private readonly path: string,
    { version, pragmas, schema }: Layout,
  ) {
    this.database = this.guard(() => {
      createPrivately(path);
      return new Database(path);
    });
    this.exec(`${WAIT_FOR_LOCKS}; PRAGMA journal_mode = WAL; ${pragmas}`);
    const stored = Number(this.value('PRAGMA user_version'));
    if (stored === 0) this.transaction(() => this.exec(`${schema}; PRAGMA user_version = ${version}`));
    else if (stored !== version) {
      throw new StoreUnusable(`${path} has format ${stored}, and this Zonewarden reads format ${version}. Upgrade it.`);
    }
  }

  exec(sql: string): void {
    this.guard(() => this.database.exec(sql));
  }

  /** Returns the number of rows that changed. */
  run(sql: string, ...values: Value[]): number {
    return this.guard(() => this.prepared(sql).run(values).changes);
  }

  /** The first column of the first row. Several rows are best fetched as one JSON value: it is faster. */
  value(sql: string, ...values: Value[]): Value | undefined {
    return this.guard(() => (this.prepared(sql).raw().get(values) as Value[] | undefined)?.[0]);
  }

  rows(sql: string, ...values: Value[]): unknown[] {
    return this.guard(() => this.prepared(sql).all(values));
  }

  transaction<T>(work: () => T): T {
    this.exec('BEGIN IMMEDIATE');
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } catch (error) {
      // After some failures, a full disk among them, SQLite has rolled back already.
      if (this.database.inTransaction) this.exec('ROLLBACK');
      throw error;
    }
  }

  /** The driver is synchronous and the ports are not: this turns a result or a failure into a promise. */
  soon<T>(work: () => T): Promise<T> {
    return Promise.resolve().then(work);
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.statements.clear();
    try {
      // The driver keeps the file open until its statements are collected, so SQLite's own last checkpoint is late.
      this.database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
    } catch {
      // The next start reads the write-ahead log instead.
    }
    this.database.close();
  }

  private prepared(sql: string): Database.Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.database.prepare(sql)));
    return statement;
  }

  private guard<T>(work: () => T): T {
    if (!this.isOpen) throw closed(this.path);
    try {
      return work();
    } catch (error) {
      // A statement that failed can stay failed until it is prepared again.
      this.statements.clear();
      throw unusable(this.path, error);
    }
  }
}

/** Opens no file that exists: closing it would drop the locks that this process holds on it. */
function createPrivately(path: string): void {
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
}
