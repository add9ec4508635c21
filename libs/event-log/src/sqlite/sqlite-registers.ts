import type { SqliteFile } from '#sqlite';
import { NO_REVISION, type Register, type RegisterStore } from '../ports.js';

export const REGISTERS_SCHEMA =
  'CREATE TABLE registers (name TEXT PRIMARY KEY, version INTEGER NOT NULL, value TEXT NOT NULL) WITHOUT ROWID';

export class SqliteRegisters implements RegisterStore {
  constructor(private readonly file: SqliteFile) {}

  read(name: string): Promise<Register | undefined> {
    const sql = 'SELECT version, value FROM registers WHERE name = ?';
    return this.file.soon(() => (this.file.rows(sql, name) as Register[])[0]);
  }

  write(name: string, expected: number, value: string): Promise<'written' | 'conflict'> {
    const { file } = this;
    const update = 'UPDATE registers SET version = version + 1, value = ? WHERE name = ? AND version = ?';
    return file.soon(() => {
      const changed =
        expected === NO_REVISION
          ? file.run('INSERT OR IGNORE INTO registers VALUES (?, 0, ?)', name, value)
          : file.run(update, value, name, expected);
      return changed === 1 ? 'written' : 'conflict';
    });
  }
}
