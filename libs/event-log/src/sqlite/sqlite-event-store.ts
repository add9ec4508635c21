import { StoreUnavailable, StoreUnusable } from '#domain';
import { literal, SideConnection, SqliteFile } from '#sqlite';
import {
  type EventLog,
  type EventStore,
  type LoggedRecord,
  type LogRecord,
  MAX_APPEND_BYTES,
  NO_REVISION,
  sizeOf,
  type UserKeyStore,
} from '../ports.js';
import { REGISTERS_SCHEMA, SqliteRegisters } from './sqlite-registers.js';

const LAYOUT = {
  version: 1,
  // FULL makes each commit durable. Secure deletion overwrites a destroyed key instead of unlinking its page.
  pragmas: 'PRAGMA synchronous = FULL; PRAGMA secure_delete = ON',
  schema: `
    CREATE TABLE events (
      revision INTEGER PRIMARY KEY, id TEXT NOT NULL, type TEXT NOT NULL, data TEXT NOT NULL, metadata TEXT NOT NULL
    );
    ${REGISTERS_SCHEMA};
    CREATE TABLE user_keys (user_id TEXT PRIMARY KEY, wrapped_key TEXT) WITHOUT ROWID`,
};

class SqliteEventLog implements EventLog {
  /** The end of the last append. The log is at least that long, so the next one can follow it without a look. */
  private appended: number | undefined;

  constructor(
    private readonly file: SqliteFile,
    private readonly side: SideConnection,
  ) {}

  read(from: number, limit: number): Promise<LoggedRecord[]> {
    const sql = 'SELECT revision, id, type, data, metadata FROM events WHERE revision >= ? ORDER BY revision LIMIT ?';
    return this.file.soon(() => this.file.rows(sql, from, limit) as LoggedRecord[]);
  }

  async append(expected: number, records: readonly LogRecord[]): Promise<'appended' | 'conflict'> {
    if (records.reduce((bytes, record) => bytes + sizeOf(record), 0) > MAX_APPEND_BYTES) {
      throw new StoreUnusable(`One append takes at most ${MAX_APPEND_BYTES} bytes.`);
    }
    if (this.appended === expected || this.head() === expected) {
      const rows = records.map(
        ({ id, type, data, metadata }, index) =>
          `(${expected + 1 + index}, ${[id, type, data, metadata].map(literal).join()})`,
      );
      try {
        // One statement is atomic, and the primary key stops it if another append has come first.
        if (rows.length > 0) await this.side.exec(`INSERT INTO events VALUES ${rows.join()}`);
        this.appended = expected + rows.length;
        return 'appended';
      } catch (error) {
        if (this.head() === expected) throw error;
      }
    }
    const idAt = (revision: number): unknown => this.file.value('SELECT id FROM events WHERE revision = ?', revision);
    return records.every(({ id }, index) => idAt(expected + 1 + index) === id) ? 'appended' : 'conflict';
  }

  private head(): unknown {
    return this.file.value('SELECT max(revision) FROM events') ?? NO_REVISION;
  }
}

class SqliteUserKeys implements UserKeyStore {
  constructor(
    private readonly file: SqliteFile,
    private readonly side: SideConnection,
  ) {}

  get(userId: string): Promise<string | undefined> {
    return this.file.soon(() => {
      const key = this.file.value('SELECT wrapped_key FROM user_keys WHERE user_id = ?', userId);
      return typeof key === 'string' ? key : undefined;
    });
  }

  async add(userId: string, wrappedKey: string): Promise<string | undefined> {
    this.file.run('INSERT OR IGNORE INTO user_keys VALUES (?, ?)', userId, wrappedKey);
    return this.get(userId);
  }

  destroy(userId: string): Promise<void> {
    return this.side.inTurn(() => {
      this.file.run('INSERT OR REPLACE INTO user_keys VALUES (?, NULL)', userId);
      // The write-ahead log still holds the pages that had the key.
      if (this.file.value('PRAGMA wal_checkpoint(TRUNCATE)') !== 0) {
        throw new StoreUnavailable('Another process is reading the write-ahead log, so it cannot be emptied yet.');
      }
    });
  }
}

export function openSqliteEventStore(path: string): EventStore {
  const file = new SqliteFile(path, LAYOUT);
  const side = new SideConnection(path, LAYOUT.pragmas);
  return {
    log: new SqliteEventLog(file, side),
    userKeys: new SqliteUserKeys(file, side),
    registers: new SqliteRegisters(file),
    close: () => side.close().then(() => file.close()),
  };
}
