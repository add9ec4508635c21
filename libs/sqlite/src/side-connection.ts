import Database from 'libsql/promise';
import { closed, unusable, WAIT_FOR_LOCKS } from './connections.js';

/** Text as a literal. In hexadecimal, nothing in it can be taken for SQL. */
export function literal(text: string): string {
  return `CAST(x'${Buffer.from(text).toString('hex')}' AS TEXT)`;
}

/**
 * A second connection to a file, whose statements run one at a time on another thread, so that checks do not wait for
 * the disk. The driver runs only statements without bound values there.
 */
export class SideConnection {
  private database: Database | undefined;
  private last: Promise<unknown> = Promise.resolve();
  private isOpen = true;

  constructor(
    private readonly path: string,
    private readonly pragmas: string,
  ) {}

  exec(sql: string): Promise<void> {
    return this.inTurn(() => this.run(sql));
  }

  /** Runs `work` while no statement does. */
  inTurn(work: () => void | Promise<void>): Promise<void> {
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    return done;
  }

  /** Lets the statement that is running end, and refuses the others. */
  async close(): Promise<void> {
    this.isOpen = false;
    await this.last;
    this.database?.close();
    this.database = undefined;
  }

  private async run(sql: string): Promise<void> {
    if (!this.isOpen) throw closed(this.path);
    try {
      this.database ??= await this.open();
      await this.database.exec(sql);
    } catch (error) {
      throw unusable(this.path, error);
    }
  }

  private async open(): Promise<Database> {
    const database = new Database(this.path, {});
    try {
      await database.exec(`${WAIT_FOR_LOCKS}; ${this.pragmas}`);
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }
}
