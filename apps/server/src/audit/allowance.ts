const WINDOW_MS = 60_000;
/** No one source or user takes more than this part, so a flood cannot crowd out what others were refused. */
const SHARE = 1 / 4;

/** Lets so many things through in each minute, and counts the rest. */
export class Allowance {
  private windowStart = -Infinity;
  private taken = 0;
  private skipped = 0;
  private readonly takenBy = new Map<string, number>();

  constructor(private readonly perMinute: number) {}

  /** How many were turned down since the last that was let through. Undefined if this one is turned down. */
  take(who: string, now: number): number | undefined {
    if (now - this.windowStart >= WINDOW_MS) {
      this.windowStart = now;
      this.taken = 0;
      this.takenBy.clear();
    }
    const own = this.takenBy.get(who) ?? 0;
    if (this.taken >= this.perMinute || own >= this.perMinute * SHARE) {
      this.skipped += 1;
      return undefined;
    }
    this.taken += 1;
    this.takenBy.set(who, own + 1);
    const { skipped } = this;
    this.skipped = 0;
    return skipped;
  }
}
