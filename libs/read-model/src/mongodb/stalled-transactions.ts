import type { Binary, Document } from 'mongodb';
import { type Connection, PATIENCE_MS } from './connection.js';

const STALLED_MS = 1500;
const LOOK_EVERY_MS = 200;

interface IdleTransaction {
  readonly lsid: { readonly id: Binary };
  readonly transaction: { readonly parameters: { readonly txnNumber: number }; readonly timeActiveMicros: number };
}

/**
 * Ends the transactions of servers that died or froze, whose locks MongoDB would keep for a minute. Only one that has
 * run no statement for `STALLED_MS` is ended, so a large batch takes as long as it needs. Ending one is always safe:
 * it stores nothing, and its batch is projected again.
 */
export class StalledTransactions {
  /** When each transaction was first seen idle with its present amount of work done. */
  private idleSince = new Map<string, number>();
  private lookedAt = -Infinity;

  constructor(private readonly connection: Connection) {}

  /** Call whenever a transaction is in the way. */
  async end(): Promise<void> {
    if (performance.now() - this.lookedAt < LOOK_EVERY_MS) return;
    this.lookedAt = performance.now();
    const admin = this.connection.client.db('admin');
    const options = { readConcern: { level: 'local' }, maxTimeMS: PATIENCE_MS } as const;
    const idle = await admin.aggregate<IdleTransaction>(this.idleTransactions(), options).toArray();

    const now = performance.now();
    const before = this.idleSince;
    this.idleSince = new Map();
    const stalled: { id: Binary }[] = [];
    for (const { lsid, transaction } of idle) {
      const state = `${lsid.id.toString('hex')}/${transaction.parameters.txnNumber}/${transaction.timeActiveMicros}`;
      const since = before.get(state) ?? now;
      this.idleSince.set(state, since);
      if (now - since >= STALLED_MS) stalled.push({ id: lsid.id });
    }
    // MongoDB takes an empty list for all of the user's sessions.
    if (stalled.length > 0) await admin.command({ killSessions: stalled });
  }

  /** For work that waits for a transaction's locks instead of failing on them. */
  async endDuring<T>(work: () => Promise<T>): Promise<T> {
    const timer = setInterval(() => void this.end().catch(() => undefined), LOOK_EVERY_MS + 10);
    try {
      return await work();
    } finally {
      clearInterval(timer);
    }
  }

  /** A user may list and end its own sessions without any privilege. */
  private idleTransactions(): Document[] {
    return [
      { $currentOp: { allUsers: false, idleSessions: true } },
      { $match: { type: 'idleSession', appName: this.connection.appName, transaction: { $exists: true } } },
    ];
  }
}
