import { EventEmitter, once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { PastEvents, type Replica, type StoredEvent } from '#event-log';

export const READ_EVENTS = 200;
const RECENT_BYTES = 4 * 1024 * 1024;
const EVENT_OVERHEAD_BYTES = 1000;

/**
 * The log as subscribers read it. Each reads at its own pace and from its own position, so none holds up another and
 * nothing is queued for one that is slow. Those near the head are served from memory.
 */
export class Feed {
  private readonly recent = new Map<number, StoredEvent>();
  private recentBytes = 0;
  private readonly growth = new EventEmitter().setMaxListeners(0);

  constructor(
    private readonly replica: Replica,
    readonly installationId: string,
    /** Set if this log was restored from a backup. Its revisions may then mean other events than they once did. */
    readonly restoreId: string | undefined,
  ) {
    replica.onCommand(({ events }) => {
      for (const stored of events) this.remember(stored);
      this.growth.emit('grown');
    });
  }

  get logId(): string {
    return this.restoreId ?? this.installationId;
  }

  get head(): number {
    return this.replica.head.revision;
  }

  /** Some of the events that follow `revision`, in order. None only at the head. */
  async after(revision: number, count = READ_EVENTS): Promise<StoredEvent[]> {
    const last = Math.min(this.head, revision + count);
    if (last <= revision) return [];
    if (!this.recent.has(revision + 1)) {
      // The embedded log answers without leaving the event loop, so a long catch-up would otherwise hold it.
      await setImmediate();
      return new PastEvents(this.replica.history).some(revision + 1, last);
    }
    return Array.from({ length: last - revision }, (_, index) => this.recent.get(revision + 1 + index) ?? []).flat();
  }

  /** Resolves once there is an event after `revision`. Rejects if `signal` is aborted first. */
  async grownPast(revision: number, signal: AbortSignal): Promise<void> {
    while (this.head <= revision) await once(this.growth, 'grown', { signal });
  }

  private remember(stored: StoredEvent): void {
    this.recent.set(stored.revision, stored);
    this.recentBytes += stored.size + EVENT_OVERHEAD_BYTES;
    for (let oldest = stored.revision - this.recent.size + 1; this.recentBytes > RECENT_BYTES; oldest++) {
      this.recentBytes -= (this.recent.get(oldest)?.size ?? 0) + EVENT_OVERHEAD_BYTES;
      this.recent.delete(oldest);
    }
  }
}
