import { LRUCache } from 'lru-cache';

export interface ThrottleRules {
  /** Failures that bring no delay. Each further one doubles it, from a second. */
  readonly free: number;
  readonly maxDelayMs: number;
  /** One failure is forgotten in this time. */
  readonly forgetMs: number;
}

/** Counts failures per name in bounded memory, and says how long the next attempt must wait. */
export class Throttle {
  private readonly failures = new LRUCache<string, { count: number; at: number }>({
    maxSize: 100_000,
    sizeCalculation: () => 1,
  });

  constructor(private readonly rules: ThrottleRules) {}

  waitMs(name: string, now: number): number {
    const { count, at } = this.failures.get(name) ?? { count: 0, at: now };
    const excess = Math.round(count) - this.rules.free;
    if (excess < 0) return 0;
    const delay = Math.min(1000 * 2 ** excess, this.rules.maxDelayMs);
    return Math.max(0, Math.min(delay, at + delay - now));
  }

  fail(name: string, now: number): void {
    const { count, at } = this.failures.get(name) ?? { count: 0, at: now };
    const forgotten = Math.max(0, (now - at) / this.rules.forgetMs);
    this.failures.set(name, { count: Math.max(0, count - forgotten) + 1, at: now });
  }

  forget(name: string): void {
    this.failures.delete(name);
  }
}
