import { messageOf, StoreUnavailable } from '#domain';

// What all connections to a file have in common.

export const WAIT_FOR_LOCKS = 'PRAGMA busy_timeout = 2000';

export function closed(path: string): StoreUnavailable {
  return new StoreUnavailable(`${path} is closed.`);
}

export function unusable(path: string, cause: unknown): StoreUnavailable {
  return new StoreUnavailable(`Cannot use ${path}: ${messageOf(cause)}`, { cause });
}
