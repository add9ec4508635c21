import { setImmediate, setTimeout } from 'node:timers/promises';
import { type Directory, type DirectoryEvent, expireGrants, StoreUnavailable, untilReady } from '#domain';
import { OutcomeUnknown, type Replica } from '#event-log';
import { Batch, type Outcome, type Proposal, type Verdict } from './batch.js';
import type { Clock } from './clock.js';

const MAX_WAITING = 5000;
/** Bounds how long deciding holds up checks. */
const MAX_BATCH = 200;
const MAX_EXPIRIES = 200;
const QUEUE_PATIENCE_MS = 10_000;
const RESEND_PATIENCE_MS = 6000;
const RESEND_PAUSE_MS = 100;
const TURN_MS = 100;
const MAX_YIELD_MS = 100;

const EXPIRY: Proposal = { decide: (directory, now) => ({ events: expireGrants(directory, now, MAX_EXPIRIES) }) };

interface Waiting {
  readonly proposal: Proposal;
  readonly deadline: number;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (error: unknown) => void;
  /** The replica has been at the log's head since this arrived. */
  sawHead: boolean;
}

/** The write path: decides waiting commands in order and appends them together at an exact revision. */
export class Writer {
  conflicts = 0;
  private readonly queue: Waiting[] = [];
  private readonly accepted = new Set<Promise<Outcome>>();
  /** Since when this server has been appending without a pause or a conflict. */
  private turnStartedAt = 0;
  private lastAppendMs = 0;
  private running = false;
  private closed = false;

  constructor(
    private readonly replica: Replica,
    private readonly clock: Clock,
  ) {}

  get waiting(): number {
    return this.accepted.size;
  }

  /** Resolves once the events are durable. What a proposal has to wait for, it waits for outside the queue. */
  async submit(proposal: Proposal): Promise<Outcome> {
    if (this.closed) throw new StoreUnavailable('The server is stopping.');
    if (this.waiting >= MAX_WAITING) throw new StoreUnavailable('Too many commands are waiting.');
    const outcome = untilReady(() => this.enqueue(proposal));
    this.accepted.add(outcome);
    try {
      return await outcome;
    } finally {
      this.accepted.delete(outcome);
    }
  }

  /** For what the server does by itself. */
  submitOwn(decide: (directory: Directory, now: number) => DirectoryEvent[]): Promise<Outcome> {
    return this.submit({ decide: (directory, now) => ({ events: decide(directory, now) }) });
  }

  /** For when no command comes. What fails here is tried again at the next call. */
  recordExpiries(): void {
    if (this.running || expireGrants(this.replica.state, this.clock.now(), 1).length === 0) return;
    this.submitOwn(() => []).catch(() => undefined);
  }

  async close(): Promise<void> {
    this.closed = true;
    await Promise.allSettled(this.accepted);
  }

  private enqueue(proposal: Proposal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      this.queue.push({ proposal, deadline: performance.now() + QUEUE_PATIENCE_MS, resolve, reject, sawHead: false });
      if (!this.running) void this.run();
    });
  }

  private async run(): Promise<void> {
    this.running = true;
    this.turnStartedAt = performance.now();
    while (this.queue.length > 0) {
      await this.pause();
      this.dropOverdue();
      let taken = this.queue.slice(0, MAX_BATCH);
      try {
        if (this.replica.failure !== undefined) await this.catchUp();
        const now = this.clock.now();
        taken = this.take(now);
        const batch = new Batch(
          this.replica,
          now,
          taken.map(({ proposal }) => proposal),
        );
        taken = taken.slice(0, batch.verdicts.length);
        const standing = await this.confirm(batch, taken);
        this.settle(batch.verdicts.slice(0, standing));
        taken = taken.slice(standing);
        if (taken.length > 0) await this.catchUp();
      } catch (error) {
        for (const { reject } of this.queue.splice(0, taken.length)) reject(error);
      }
    }
    this.running = false;
  }

  /**
   * Lets the requests that have arrived meanwhile join the next batch. On a shared log it also gives way now and then:
   * a server that has lost a conflict must read before it appends, and would never beat one that only appends.
   */
  private async pause(): Promise<void> {
    if (!this.replica.history.log.watch || performance.now() - this.turnStartedAt < TURN_MS) return setImmediate();
    await setTimeout(Math.min(MAX_YIELD_MS, (4 + 2 * Math.random()) * this.lastAppendMs));
    this.turnStartedAt = performance.now();
  }

  /** Due expiries go to the front of the queue, so that no rule meets a grant whose time is up. */
  private take(now: number): Waiting[] {
    const due = expireGrants(this.replica.state, now, MAX_EXPIRIES).length;
    if (due > 0) {
      // One that is left over from a conflict is overdue, and has been dropped.
      const ignore = (): void => undefined;
      this.queue.unshift({ proposal: EXPIRY, deadline: 0, resolve: ignore, reject: ignore, sawHead: false });
    }
    return this.queue.slice(0, due < MAX_EXPIRIES ? MAX_BATCH : 1);
  }

  /** How many verdicts were reached at the true head. An append proves that; a batch with no events needs a read. */
  private async confirm(batch: Batch, taken: readonly Waiting[]): Promise<number> {
    if (batch.records.length === 0) return taken.findLastIndex(({ sawHead }) => sawHead) + 1;
    const sentAt = performance.now();
    const result = await this.append(batch);
    this.lastAppendMs = performance.now() - sentAt;
    if (result === 'conflict') {
      this.conflicts += 1;
      this.turnStartedAt = performance.now();
      return 0;
    }
    this.replica.accept(batch.commands);
    return taken.length;
  }

  private async append({ expectedRevision, records }: Batch): Promise<'appended' | 'conflict'> {
    const deadline = performance.now() + RESEND_PATIENCE_MS;
    let unknown: OutcomeUnknown | undefined;
    for (;;) {
      try {
        return await this.replica.history.log.append(expectedRevision, records);
      } catch (error) {
        if (error instanceof OutcomeUnknown) unknown = error;
        if (!unknown) throw error;
        if (performance.now() > deadline) throw unknown;
        await setTimeout(RESEND_PAUSE_MS);
      }
    }
  }

  private async catchUp(): Promise<void> {
    const arrived = [...this.queue];
    await this.replica.sync();
    for (const waiting of arrived) waiting.sawHead = true;
  }

  private settle(verdicts: readonly Verdict[]): void {
    for (const verdict of verdicts) {
      const waiting = this.queue.shift();
      if ('outcome' in verdict) waiting?.resolve(verdict.outcome);
      else waiting?.reject(verdict.error);
    }
  }

  private dropOverdue(): void {
    const now = performance.now();
    while ((this.queue[0]?.deadline ?? now) < now) {
      this.queue.shift()?.reject(new StoreUnavailable('The command waited too long for the event log.'));
    }
  }
}
