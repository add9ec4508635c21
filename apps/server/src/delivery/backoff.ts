const MAX_GROWTH = 600;
const MAX_RETRY_AFTER_MS = 60 * 60 * 1000;

/** Doubles with each failure in a row, less up to half by `chance` (0 to 1). A receiver can ask for more, not less. */
export function backoffMs(failures: number, firstMs: number, chance: number, retryAfterMs = 0): number {
  const grown = firstMs * Math.min(2 ** (failures - 1), MAX_GROWTH);
  return Math.round(Math.max(grown * (1 - chance / 2), Math.min(retryAfterMs, MAX_RETRY_AFTER_MS)));
}

/** The header holds seconds or a date. */
export function retryAfterMsOf(header: string | undefined, now: number): number | undefined {
  if (header === undefined) return undefined;
  const waitMs = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return waitMs > 0 ? waitMs : undefined;
}
