import { StoreUnavailable, StoreUnusable } from '#domain';
import { coalesce, NO_REVISION, type Replica } from '#event-log';
import { LaggingStore } from './lagging-store.js';
import { LookupCache } from './lookup-cache.js';
import { Projector } from './projector.js';
import { GenerationGone, type ReadStore } from './read-store.js';
import { View } from './view.js';
import { READ_PATIENCE_MS, within } from './within.js';

/** Events that may wait for the next confirmation to be projected. A commit of many costs far less than one for each. */
const MAX_LAG = 250;
const WRITER_PATIENCE_MS = 1000;

export interface Freshness {
  readonly atLeast?: number;
  readonly consistency?: 'bounded' | 'full';
}

export interface ReadModelOptions {
  readonly maxStalenessMs: number;
  readonly cacheBytes: number;
}

/**
 * Hands out views that are as fresh as the caller needs, or fails. A view is at the replica's head, so it reflects
 * whatever this server has acknowledged or shown.
 */
export class ReadModel {
  readonly projector: Projector;
  private readonly store: LaggingStore;
  private readonly cache: LookupCache;
  /** The read store holds all that the log held at this time, on the monotonic clock. */
  private confirmedAt = -Infinity;

  constructor(
    store: ReadStore,
    private readonly replica: Replica,
    private readonly options: ReadModelOptions,
  ) {
    this.projector = new Projector(store, replica);
    this.store = new LaggingStore(store, this.projector, replica.head.revision);
    this.cache = new LookupCache(replica.head.revision, options.cacheBytes, replica.state);
    replica.onCommand((command) => {
      this.store.note(command);
      this.cache.apply(command);
    });
  }

  /** Brings the read store to the log's head. Called regularly, it keeps reads from having to wait for it. */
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

  /** How far the read store has come. */
  get storedRevision(): number {
    return this.projector.checkpoint?.revision ?? NO_REVISION;
  }

  get isFresh(): boolean {
    return performance.now() - this.confirmedAt <= this.options.maxStalenessMs;
  }

  /** Call before replying to a command, so that writers cannot outrun the read store. They go on if it is down. */
  async keepUp(): Promise<void> {
    if (this.replica.head.revision - this.storedRevision <= MAX_LAG || this.projector.failure !== undefined) return;
    await within(WRITER_PATIENCE_MS, this.projector.push()).catch(() => undefined);
  }

  /** Resolves once the read store holds all that the replica holds now. */
  async flush(): Promise<void> {
    if (this.storedRevision < this.replica.head.revision) await within(READ_PATIENCE_MS, this.projector.push());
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
  viewAtOnce(freshness: Freshness): View | undefined {
    return freshness.consistency !== 'full' && this.isFresh ? this.viewAtHead(freshness) : undefined;
  }

  private async view(freshness: Freshness): Promise<View> {
    const ready = this.viewAtOnce(freshness);
    if (ready) return ready;
    await within(READ_PATIENCE_MS, this.isFresh ? this.replica.sync() : this.confirm());
    const view = this.viewAtHead(freshness);
    if (!view) throw new RevisionNotReached(`The read models have not reached revision ${freshness.atLeast ?? 0}.`);
    return view;
  }

  private viewAtHead({ atLeast = 0 }: Freshness): View | undefined {
    const { revision } = this.replica.head;
    return revision >= atLeast ? new View(this.store, this.cache, revision) : undefined;
  }
}

/** Unlike other store errors, its message is meant for the caller. */
export class RevisionNotReached extends StoreUnavailable {}
