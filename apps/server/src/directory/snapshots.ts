import { existsSync } from 'node:fs';
import type { Logger } from 'pino';
import { dropStaleReceipts, messageOf } from '#domain';
import { type History, NO_REVISION, readSnapshot, removeSnapshotDrafts, Replica, writeSnapshot } from '#event-log';
import type { ReadModel } from '#read-model';
import type { Clock } from './clock.js';

const MIN_EVENTS = 20_000;

/** Snapshots only shorten the start. One that cannot be read or written costs a warning and a longer replay. */
export class Snapshots {
  private savedAt = NO_REVISION;
  private saving: Promise<void> | undefined;

  constructor(
    private readonly path: string,
    private readonly every: number | undefined,
    private readonly logger: Logger,
  ) {}

  async load(history: History): Promise<Replica> {
    await removeSnapshotDrafts(this.path).catch((error: unknown) => {
      this.logger.warn({ cause: messageOf(error) }, 'cannot remove unfinished snapshots');
    });
    if (!existsSync(this.path)) return new Replica(history);
    try {
      const replica = await readSnapshot(this.path, history);
      this.savedAt = replica.head.revision;
      return replica;
    } catch (error) {
      this.logger.warn({ cause: messageOf(error) }, 'passing over the snapshot and replaying the log');
      return new Replica(history);
    }
  }

  /**
   * Saves one every so many events. By default that grows with the directory, so that a command's share of the cost
   * does not. Returns a function that saves the last.
   */
  keep(replica: Replica, readModel: Pick<ReadModel, 'flush'>, clock: Clock): () => Promise<void> {
    const save = async (): Promise<void> => {
      this.savedAt = replica.head.revision;
      dropStaleReceipts(replica.state, clock.now());
      // One that is ahead of the read store would cost the next start a replay of the whole log.
      await writeSnapshot(this.path, replica, () => readModel.flush()).catch((error: unknown) => {
        this.logger.warn({ cause: messageOf(error) }, 'cannot write the snapshot');
      });
      this.saving = undefined;
    };
    replica.onCommand(({ revision }) => {
      const since = revision - this.savedAt;
      const isDue =
        this.every === undefined ? since >= MIN_EVENTS && since >= replica.state.size / 2 : since >= this.every;
      if (isDue) this.saving ??= save();
    });
    return async () => {
      await this.saving;
      if (replica.head.revision > this.savedAt) await save();
    };
  }
}
