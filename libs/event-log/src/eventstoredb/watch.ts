import { BACKWARDS, END, type ResolvedEvent, type StreamSubscription } from '@eventstore/db-client';
import { NO_REVISION } from '../ports.js';
import type { Call, Connection } from './connection.js';
import type { Database } from './database.js';
import { readEvents } from './read.js';

/** Tells a listener how far a stream has grown. The client never resubscribes, so this does. */
export class Watch {
  private heard = NO_REVISION;
  private stopped = false;
  private endSubscription: (() => void) | undefined;
  private retry: NodeJS.Timeout | undefined;
  private overdue: NodeJS.Timeout | undefined;

  constructor(
    private readonly database: Database,
    private readonly stream: string,
    private readonly listener: (revision: number) => void,
  ) {
    void this.follow();
  }

  /** A subscription can go quiet and stay open. One that does not bring a revision that a read has seen is replaced. */
  expect(revision: number): void {
    if (revision <= this.heard || this.overdue) return;
    this.overdue = setTimeout(() => {
      this.overdue = undefined;
      if (revision > this.heard) this.endSubscription?.();
    }, this.database.silenceMs).unref();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.retry);
    clearTimeout(this.overdue);
    this.endSubscription?.();
  }

  private async follow(): Promise<void> {
    try {
      await this.listen(this.database.connection());
    } catch {
      // Hints may be lost. What is wrong with the server, reads and appends report.
    }
    if (!this.stopped) this.retry = setTimeout(() => void this.follow(), this.database.silenceMs / 5).unref();
  }

  /** Lasts as long as one subscription, which is no longer than its connection. */
  private async listen(connection: Connection): Promise<void> {
    let end = (): void => undefined;
    const ended = new Promise<void>((resolve) => (end = resolve));
    this.endSubscription = end;
    connection.retired.addEventListener('abort', end);
    let subscription: StreamSubscription | undefined;

    const subscribe: Call<void> = ({ client, options }) =>
      new Promise((confirmed, reject) => {
        subscription = client.subscribeToStream(this.stream, { ...options, fromRevision: END });
        subscription.on('confirmation', confirmed);
        subscription.on('data', ({ event }: ResolvedEvent) => this.tell(event));
        // A lost connection may bring an error and no end.
        subscription.on('error', reject).on('error', end).on('end', end);
      });

    try {
      await connection.run('log', subscribe);
      // Reading the head covers the time without a subscription. `caughtUp` would not do: it can overtake events.
      const head = readEvents(this.stream, { direction: BACKWARDS, fromRevision: END, maxCount: 1 });
      this.tell((await connection.run('log', head))[0]);
      await ended;
    } finally {
      connection.retired.removeEventListener('abort', end);
      await subscription?.unsubscribe();
    }
  }

  private tell(event: { revision: bigint } | undefined): void {
    if (!event || this.stopped || event.revision <= this.heard) return;
    this.heard = Number(event.revision);
    this.listener(this.heard);
  }
}
