/**
 * Runs `work` one at a time. Each call gets the result of a run that began after the call, and calls that wait
 * together share one run.
 */
export function coalesce<T>(work: () => Promise<T>): () => Promise<T> {
  let previous: Promise<unknown> = Promise.resolve();
  let next: Promise<T> | undefined;
  return () => {
    if (!next) {
      next = previous.then(() => {
        next = undefined;
        return work();
      });
      previous = next.catch(() => undefined);
    }
    return next;
  };
}
