import { StoreUnavailable, StoreUnusable } from '#domain';
import { coalesce, NO_REVISION, type Replica } from '#event-log';
import { LookupCache } from './lookup-cache.js';
import { Projector } from './projector.js';
import { GenerationGone, type ReadStore } from './read-store.js';
import { View } from './view.js';
import { within } from './within.js';

const READ_PATIENCE_MS = 3000;
const ACKNOWLEDGEMENT_PATIENCE_MS = 1000;

export interface Freshness {
  readonly atLeast?: number;
  readonly consistency?: 'bounded' | 'full';
}

export interface ReadModelOptions {
  readonly maxStalenessMs: number;
  readonly cacheBytes: number;
}

/** Hands out views that are as fresh as the caller needs, or fails. It never falls back to an older one. */
export class ReadModel {
  readonly projector: Projector;
  private readonly cache: LookupCache;
  /** No view is older than this: what this server has acknowledged or shown. */
  private floor = NO_REVISION;
  /** The read models hold all that the log held at this time, on the monotonic clock. */
  private confirmedAt = -Infinity;

  constructor(
    private readonly store: ReadStore,
    private readonly replica: Replica,
    private readonly options: ReadModelOptions,
  ) {
    this.cache = new LookupCache(options.cacheBytes, replica.state);
    this.projector = new Projector(store, replica);
    this.projector.onCheckpoint(({ revision }, commands) => {
      this.cache.moveTo(revision, commands);
      this.floor = Math.max(this.floor, revision);
    });
  }

  /** Brings the read models to the log's head. Called regularly, it keeps reads from having to wait for it. */
  readonly confirm = coalesce(async () => {
    const startedAt = performance.now();
    try {
      await this.replica.sync();
      await this.projector.advance();
      this.confirmedAt = startedAt;
    } catch (error) {
      if (error instanceof StoreUnusable) this.confirmedAt = -Infinity;
      throw error;
    }
  });

  /** Like `confirm`, without the look at a store that has nothing new to take. */
  async catchUp(): Promise<void> {
    await this.replica.sync();
    await this.projector.push();
  }

  get revision(): number {
    return this.projector.checkpoint?.revision ?? NO_REVISION;
  }

  get isFresh(): boolean {
    return this.currentView(this.floor) !== undefined;
  }

  /** Call before replying to a command. Waiting here spares the reads that follow; if the store is down, they fail. */
  async acknowledge(revision: number): Promise<void> {
    const { projector } = this;
    if (this.revision < revision && projector.failure === undefined) {
      await within(ACKNOWLEDGEMENT_PATIENCE_MS, projector.push()).catch(() => undefined);
    }
    this.floor = Math.max(this.floor, revision);
  }

  async read<T>(freshness: Freshness, query: (view: View) => Promise<T>): Promise<T> {
    const view = await this.view(freshness);
    try {
      return await query(view);
    } catch (error) {
      if (!(error instanceof GenerationGone)) throw error;
      await within(READ_PATIENCE_MS, this.confirm());
      return query(await this.view(freshness));
    }
  }

  /** Undefined if a view that fresh has to be waited for. */
  viewAtOnce({ atLeast = NO_REVISION, consistency }: Freshness): View | undefined {
    return consistency === 'full' ? undefined : this.currentView(Math.max(this.floor, atLeast));
  }

  private async view(freshness: Freshness): Promise<View> {
    const ready = this.viewAtOnce(freshness);
    if (ready) return ready;
    const needed = Math.max(this.floor, freshness.atLeast ?? NO_REVISION);

    await within(READ_PATIENCE_MS, this.isFresh ? this.catchUp() : this.confirm());
    const { checkpoint } = this.projector;
    if (checkpoint && checkpoint.revision >= Math.max(needed, 0)) return new View(this.store, this.cache, checkpoint);
    throw new RevisionNotReached(`The read models have not reached revision ${needed}.`);
  }

  private currentView(needed: number): View | undefined {
    const { checkpoint } = this.projector;
    const isRecent = performance.now() - this.confirmedAt <= this.options.maxStalenessMs;
    return isRecent && checkpoint && checkpoint.revision >= needed
      ? new View(this.store, this.cache, checkpoint)
      : undefined;
  }
}

/** Unlike other store errors, its message is meant for the caller. */
export class RevisionNotReached extends StoreUnavailable {}
