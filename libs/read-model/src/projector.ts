import { setImmediate, setTimeout } from 'node:timers/promises';
import { DirectoryState, StoreUnavailable, StoreUnusable } from '#domain';
import { type AppliedCommand, coalesce, type Replica, START } from '#event-log';
import { Backlog, weightOf } from './backlog.js';
import { READ_MODEL_FORMAT } from './collections.js';
import { project } from './projection.js';
import { type Batch, type Checkpoint, GenerationGone, type ReadStore } from './read-store.js';
import { batchesFromStart, replayed } from './refill.js';

const BATCH_CHANGES = 1000;
/** So many are projected unasked, well before the backlog would let go of them. */
const PRESSING_CHANGES = 10_000;
const REMEDY = 'Delete them (views.db, or the MongoDB database), and they are rebuilt from the log.';

const BLOCKED_PATIENCE_MS = 5000;

/** Repeats a commit that did nothing although nobody has overtaken it: another transaction is in its way. */
async function persistently(attempt: () => Promise<Checkpoint | undefined>): Promise<Checkpoint> {
  const deadline = performance.now() + BLOCKED_PATIENCE_MS;
  for (let pause = 2; performance.now() < deadline; pause = Math.min(2 * pause, 50)) {
    const reached = await attempt();
    if (reached) return reached;
    await setTimeout(pause);
  }
  throw new StoreUnavailable("Another transaction keeps blocking the read models' checkpoint.");
}

/** Brings the read store up to the replica. Every server runs one; conditional commits keep them from repeating work. */
export class Projector {
  /** The live checkpoint as last seen, verified to lie on this log's history. */
  checkpoint: Checkpoint | undefined;
  /** Why the last pass failed, if it did. */
  failure: unknown;
  private readonly backlog: Backlog;
  private changesSincePush = 0;
  private mustLook = false;
  private stopped = false;

  constructor(
    private readonly store: ReadStore,
    private readonly replica: Replica,
  ) {
    this.backlog = new Backlog(replica.head.revision);
    replica.onCommand((command) => {
      this.backlog.add(command);
      this.changesSincePush += weightOf(command);
      // What fails here is kept in `failure`.
      if (this.changesSincePush > PRESSING_CHANGES && this.checkpoint) this.push().catch(() => undefined);
    });
  }

  /** Resolves once the store has been seen to hold all that the replica held at the call. */
  advance(): Promise<void> {
    this.mustLook = true;
    return this.push();
  }

  /** The same, except that it takes the checkpoint last seen on trust. If that has moved, the commit finds out. */
  readonly push = coalesce(async () => {
    const trusted = this.mustLook || this.failure !== undefined ? undefined : this.checkpoint;
    this.mustLook = false;
    this.changesSincePush = 0;
    try {
      const target = this.replica.head.revision;
      let live = trusted ?? (await this.readLive());
      while (live.revision < target) live = await this.catchUp(live);
      this.failure = undefined;
    } catch (error) {
      this.failure = error;
      throw error;
    }
  });

  /** Fills a new generation from the log while the live one goes on answering, and then switches to it. */
  async rebuild(onProgress: (revision: number) => void): Promise<void> {
    await this.build(await this.store.live(), batchesFromStart(this.replica), onProgress);
    await this.advance();
  }

  stop(): void {
    this.stopped = true;
  }

  private async catchUp(from: Checkpoint): Promise<Checkpoint> {
    const commands = this.backlog.between(from.revision, Infinity, BATCH_CHANGES);
    if (commands.length === 0) {
      // Another server may have projected what this one has let go of.
      const live = await this.readLive();
      return live.generation === from.generation && live.revision === from.revision ? this.replay(from) : live;
    }
    const live = await this.commitLive(from, commands);
    if (live.revision < this.replica.head.revision) await setImmediate();
    return live;
  }

  /** Commits the commands, or learns who has. Returns the live checkpoint afterwards. */
  private async commitLive(from: Checkpoint, commands: readonly AppliedCommand[]): Promise<Checkpoint> {
    const batch = project(commands, commands.at(-1) ?? from);
    return persistently(async () => {
      const committed = await this.commit(from, batch);
      if (committed) return this.publish(committed);
      const live = await this.readLive();
      return live.generation === from.generation && live.revision === from.revision ? undefined : live;
    });
  }

  private async commit(from: Checkpoint, batch: Batch): Promise<Checkpoint | undefined> {
    this.requireRunning();
    return (await this.store.commit(from, batch)) ? { ...from, ...batch.position } : undefined;
  }

  private async build(
    replaced: Checkpoint | undefined,
    batches: AsyncIterable<Batch> | Batch[],
    onProgress?: (revision: number) => void,
  ): Promise<Checkpoint> {
    const overtaken = new GenerationGone('Other read models became live in the meantime.');
    let reached = await this.store.create(await this.installationId());
    const { generation } = reached;
    try {
      for await (const batch of batches) {
        const from = reached;
        reached = await persistently(async () => {
          const committed = await this.commit(from, batch);
          if (!committed && (await this.store.live())?.generation !== replaced?.generation) throw overtaken;
          return committed;
        });
        onProgress?.(reached.revision);
      }
      if (!(await this.store.promote(generation, replaced?.generation))) throw overtaken;
      return reached;
    } catch (error) {
      // What cannot be dropped now goes with the next promotion.
      await this.store.discard(generation).catch(() => undefined);
      throw error;
    }
  }

  /** Changes depend on the state before them, so those that the backlog lacks take a replay from the first event. */
  private async replay(from: Checkpoint): Promise<Checkpoint> {
    let reached = from;
    for await (const commands of replayed(this.replica, new DirectoryState(), START)) {
      this.requireRunning();
      for (;;) {
        const missing = commands.filter(({ revision }) => revision > reached.revision);
        if (missing.length === 0) break;
        const before = reached;
        reached = await this.commitLive(before, missing);
        if (reached.generation !== from.generation || reached.revision < before.revision) return reached;
      }
    }
    return reached;
  }

  private async readLive(): Promise<Checkpoint> {
    this.requireRunning();
    const live = (await this.store.live()) ?? (await this.startAfresh());
    const known = this.checkpoint;
    if (known?.generation === live.generation && known.mac === live.mac) return known;
    await this.verify(live);
    return this.publish(live);
  }

  /** Servers on one log share the filling of an empty live generation. One that is alone takes the quicker way. */
  private async startAfresh(): Promise<Checkpoint> {
    try {
      return await this.build(undefined, this.replica.history.log.watch ? [] : batchesFromStart(this.replica));
    } catch (error) {
      if (!(error instanceof GenerationGone)) throw error;
    }
    const live = await this.store.live();
    if (!live) throw new GenerationGone('The read models were dropped while they were being set up.');
    return live;
  }

  private async verify(live: Checkpoint): Promise<void> {
    if (live.format !== READ_MODEL_FORMAT) {
      throw new StoreUnusable(`The read models have format ${live.format}, which this Zonewarden lacks. ${REMEDY}`);
    }
    if (live.generation !== this.checkpoint?.generation && live.installationId !== (await this.installationId())) {
      throw new StoreUnusable(`The read models were built from another event log. ${REMEDY}`);
    }
    if (live.revision > this.replica.head.revision) await this.replica.sync();
    const recent = this.checkpoint && this.backlog.between(this.checkpoint.revision, live.revision).at(-1);
    if (recent?.mac !== live.mac && !(await this.replica.history.contains(live))) {
      const cause = `The read models are at revision ${live.revision} of a history that the event log does not hold`;
      throw new StoreUnusable(`${cause}: it was restored or has lost events. ${REMEDY}`);
    }
  }

  private publish(checkpoint: Checkpoint): Checkpoint {
    this.checkpoint = checkpoint;
    this.backlog.release(checkpoint.revision);
    return checkpoint;
  }

  private async installationId(): Promise<string> {
    const id = await this.replica.history.installationId();
    if (id === undefined) throw new StoreUnavailable('The event log is empty.');
    return id;
  }

  private requireRunning(): void {
    if (this.stopped) throw new StoreUnavailable('The server is stopping.');
  }
}
