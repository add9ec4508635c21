import type { Logger } from 'pino';
import { messageOf } from '#domain';
import type { Replica } from '#event-log';
import type { ReadModel } from '#read-model';

/**
 * Keeps the replica at the log's head: at once when the log says that it has grown, and on a timer, so that a
 * subscription that has gone quiet costs a moment and no more. The timer also brings the read store there.
 * Returns a function that stops it.
 */
export function follow(
  replica: Replica,
  readModel: ReadModel,
  maxStalenessMs: number,
  logger: Logger,
): () => Promise<void> {
  let stopped = false;
  let trouble: string | undefined;

  function confirm(): void {
    if (stopped) return;
    // `confirm` reads the log too, but not again until a long projection has ended. The guard must not wait for that.
    replica.sync().catch((error: unknown) => report(messageOf(error)));
    readModel.confirm().then(
      () => report(undefined),
      (error: unknown) => report(messageOf(error)),
    );
  }

  function report(latest: string | undefined): void {
    if (stopped || latest === trouble) return;
    trouble = latest;
    if (latest === undefined) logger.info('following the log again');
    else logger.error({ cause: latest }, 'cannot follow the log');
  }

  const timer = setInterval(confirm, Math.min(1000, maxStalenessMs / 5));
  replica.history.log.watch?.((revision) => {
    if (stopped || revision <= replica.head.revision) return;
    // What fails here fails again on the timer, which reports it.
    replica.sync().catch(() => undefined);
  });
  return async () => {
    stopped = true;
    clearInterval(timer);
    await readModel.flush().catch(() => undefined);
    readModel.projector.stop();
  };
}
