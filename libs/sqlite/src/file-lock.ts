import Database from 'libsql';

/** A lock that the operating system holds for the process, so that a crash leaves no stale one behind. */
export class FileLock {
  private constructor(private readonly database: Database.Database) {}

  /** Undefined if someone else holds it. */
  static take(path: string): FileLock | undefined {
    const database = new Database(path);
    try {
      database.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
      return new FileLock(database);
    } catch (error) {
      database.close();
      if (error instanceof Database.SqliteError && error.code === 'SQLITE_BUSY') return undefined;
      throw error;
    }
  }

  release(): void {
    this.database.exec('ROLLBACK');
    this.database.close();
  }
}
