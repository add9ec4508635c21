export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** A clock that stands still until it is advanced. Pass `now` to `startService`. */
export function manualClock() {
  let time = Date.now();
  return {
    now: () => time,
    advance: (ms) => (time += ms),
    /** The RFC 3339 time so many milliseconds from now. */
    in: (ms) => new Date(time + ms).toISOString(),
  };
}
