import { NotLeaderError } from '@eventstore/db-client';
import { Client } from './client.js';
import { type Call, Connection, type Lane } from './connection.js';
import type { Target } from './connection-string.js';
import { isNotLeader, NotSent } from './failures.js';

const CLOSED = 'The connection was closed.';

/** Runs calls on the leader, through a new connection after every failure. */
export class Database {
  private current: Connection | undefined;
  private closed = false;

  constructor(
    private readonly target: Target,
    readonly silenceMs: number,
  ) {}

  /** A follower turns a call away untouched and names the leader, so the call is made once more. */
  async run<T>(lane: Lane, call: Call<T>): Promise<T> {
    try {
      return await this.connection().run(lane, call);
    } catch (error) {
      if (!isNotLeader(error)) throw error;
      return this.connection().run(lane, call);
    }
  }

  connection(): Connection {
    if (this.closed) throw new NotSent(CLOSED);
    if (this.current && !this.current.retired.aborted) return this.current;
    const reason: unknown = this.current?.retired.reason;
    const leader = reason instanceof NotLeaderError ? reason.leader : undefined;
    return (this.current = new Connection(new Client(this.target, leader), this.silenceMs));
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.current?.retire(new Error(CLOSED));
  }
}
