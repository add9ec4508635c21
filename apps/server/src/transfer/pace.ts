import { setImmediate } from 'node:timers/promises';

const SLICE_MS = 10;

/** Cuts long work into slices, between which other requests are answered. */
export class Pace {
  private restedAt = performance.now();

  get isDue(): boolean {
    return performance.now() - this.restedAt >= SLICE_MS;
  }

  async rest(): Promise<void> {
    await setImmediate();
    this.restedAt = performance.now();
  }
}
