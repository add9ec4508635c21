/** A store did not answer, or not in time. Trying again may work. */
export class StoreUnavailable extends Error {}

/** A store holds what this server must not act on. The message names the cause and the remedy. */
export class StoreUnusable extends Error {}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}
