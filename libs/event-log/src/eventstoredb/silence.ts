const TICKS = 5;

/** Runs `onSilence` once `heard` has not been called for about `limitMs`. */
export class SilenceTimer {
  private quietTicks = 0;
  private readonly timer: NodeJS.Timeout;

  constructor(limitMs: number, onSilence: () => void) {
    // A pause of this process, however long, costs one tick, and so is not taken for the server's silence.
    this.timer = setInterval(() => {
      this.quietTicks += 1;
      if (this.quietTicks < TICKS) return;
      this.stop();
      onSilence();
    }, limitMs / TICKS);
  }

  heard(): void {
    this.quietTicks = 0;
  }

  stop(): void {
    clearInterval(this.timer);
  }
}
