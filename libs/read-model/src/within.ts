import { StoreUnavailable } from '#domain';

export const READ_PATIENCE_MS = 3000;

/** Stops waiting after `ms`. The work itself goes on. */
export function within<T>(ms: number, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new StoreUnavailable(`The stores did not catch up within ${ms} ms.`)), ms);
    work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
