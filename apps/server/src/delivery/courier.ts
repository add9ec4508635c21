import { setImmediate, setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { messageOf } from '#domain';
import type { Replica, StoredEvent } from '#event-log';
import type { Feed } from '../feed/feed.js';
import { backoffMs } from './backoff.js';
import type { DeliverySettings } from './delivery-settings.js';
import { attempt } from './failure.js';
import { following, type Progress, type ProgressStore, type SavedProgress } from './progress.js';
import type { Sender, Target } from './sender.js';

/** Passing over unwanted events again after a restart costs less than a write for each. */
const MAX_UNSAVED_EVENTS = 1000;
/** How soon a wait notices that its endpoint has changed. */
const LOOK_AGAIN_MS = 250;
const AFTER_OUTAGE_MS = 1000;

export interface CourierSurroundings {
  readonly replica: Replica;
  readonly feed: Feed;
  readonly store: ProgressStore;
  readonly settings: DeliverySettings;
  readonly logger: Logger;
}

/** Delivers to one endpoint, in order. The outcome of each attempt is durable before the next begins. */
export class Courier {
  /** Resolves when it was stopped, or its endpoint deleted. */
  readonly ended: Promise<void>;
  private readonly stopping = new AbortController();
  private readonly cutOff = new AbortController();
  private place: { saved: SavedProgress; progress: Progress; mustSave: boolean } | undefined;
  private ahead: StoredEvent[] = [];

  constructor(
    private readonly id: string,
    private readonly sender: Sender,
    private readonly surroundings: CourierSurroundings,
  ) {
    this.ended = this.run();
  }

  /** A delivery that is under way gets `graceMs` to end. */
  async stop(graceMs: number): Promise<void> {
    this.stopping.abort();
    const timer = setTimeout(() => this.cutOff.abort(), graceMs);
    await this.ended;
    clearTimeout(timer);
  }

  private async run(): Promise<void> {
    const { replica, logger } = this.surroundings;
    const { signal } = this.stopping;
    let reported: string | undefined;
    while (!signal.aborted && replica.state.get(this.sender.table, this.id)) {
      try {
        await this.save();
        await this.step(signal);
        await this.save();
        reported = undefined;
      } catch (error) {
        if (this.stopping.signal.aborted) return;
        const cause = messageOf(error);
        if (cause !== reported) logger.error({ endpoint: this.id, cause }, 'cannot deliver');
        reported = cause;
        await sleep(AFTER_OUTAGE_MS, undefined, { signal }).catch(() => undefined);
      }
      // The embedded stores answer without a turn of the event loop, and a long stretch to pass over must not take all.
      await setImmediate();
    }
  }

  private async step(signal: AbortSignal): Promise<void> {
    const { replica, feed, store } = this.surroundings;
    const { endpoint, wants } = this.sender.targetOf(this.id) ?? {};
    if (!endpoint || !wants) return feed.grownPast(feed.head, signal);
    if (!this.place) {
      const saved = await store.load(endpoint);
      this.place = { saved, progress: saved.progress, mustSave: false };
      return;
    }
    const { place } = this;
    const progress = (place.progress = following(endpoint, place.progress));
    const waitMs = progress.trouble?.version === endpoint.version ? progress.trouble.retryAt - Date.now() : 0;
    if (waitMs > 0) return sleep(Math.min(waitMs, LOOK_AGAIN_MS), undefined, { signal });
    if (feed.head <= progress.position) return feed.grownPast(progress.position, signal);

    const events = await this.eventsAfter(progress.position);
    // A revocation that any server has acknowledged is known before anything is sent.
    if (events.some(wants)) await replica.sync();
    const target = this.sender.targetOf(this.id);
    if (signal.aborted || target?.endpoint.version !== endpoint.version) return;

    const due = events.filter(target.wants).slice(0, target.batch);
    const { startedAt, deliveredAt } = progress;
    place.progress =
      due.length > 0
        ? await this.deliver(target, due, progress)
        : { startedAt, deliveredAt, position: events.at(-1)?.revision ?? progress.position };
    place.mustSave =
      due.length > 0 ||
      progress.trouble !== undefined ||
      place.progress.position - place.saved.progress.position >= MAX_UNSAVED_EVENTS;
  }

  private async deliver({ endpoint, send }: Target, due: StoredEvent[], progress: Progress): Promise<Progress> {
    const { settings, logger } = this.surroundings;
    const failure = await attempt((signal) => send(due, signal), settings.timeoutMs, this.cutOff.signal);
    if (!failure) {
      if (progress.trouble) logger.info({ endpoint: this.id }, 'delivering again');
      const position = due.at(-1)?.revision ?? progress.position;
      return { startedAt: progress.startedAt, position, deliveredAt: Date.now() };
    }
    this.cutOff.signal.throwIfAborted();
    const error = failure.message;
    if (error !== progress.trouble?.error) logger.warn({ endpoint: this.id, cause: error }, 'a delivery failed');
    const failures = (progress.trouble?.failures ?? 0) + 1;
    const retryAt = Date.now() + backoffMs(failures, settings.retryMs, Math.random(), failure.reply.retryAfterMs);
    return { ...progress, trouble: { failures, error, retryAt, version: endpoint.version } };
  }

  private async eventsAfter(position: number): Promise<StoredEvent[]> {
    const next = this.ahead.findIndex(({ revision }) => revision === position + 1);
    return (this.ahead = next < 0 ? await this.surroundings.feed.after(position) : this.ahead.slice(next));
  }

  /** If another server has saved meanwhile, its progress is taken up instead. */
  private async save(): Promise<void> {
    if (!this.place?.mustSave) return;
    const saved = await this.surroundings.store.save(this.id, this.place.saved, this.place.progress);
    this.place = saved && { saved, progress: saved.progress, mustSave: false };
  }
}
