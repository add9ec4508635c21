import type { Replica } from '#event-log';

/** The time for decisions and events. It is never before the log's last event, whatever this machine's clock says. */
export class Clock {
  constructor(
    private readonly wallClock: () => number,
    private readonly replica: Replica,
  ) {}

  now(): number {
    return Math.max(this.wallClock(), this.replica.head.time);
  }
}
