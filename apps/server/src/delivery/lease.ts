import { randomUUID } from 'node:crypto';
import { NO_REVISION, type RegisterStore } from '#event-log';

const REGISTER = 'delivery-lease';
const RELEASED = '';
/** The holder lets go this early, so that it has stopped before anyone else begins. */
const USED_SHARE = 0.8;

/**
 * Picks the one server that delivers. Its holder keeps rewriting a register, and another server takes it once it has
 * seen no write for the lease's length. Each measures that by its own timer, so their clocks need not agree.
 */
export class Lease {
  private readonly holder = randomUUID();
  private seen = { version: NO_REVISION, at: 0 };
  private expiry: NodeJS.Timeout | undefined;

  constructor(
    private readonly registers: RegisterStore,
    private readonly lengthMs: number,
    private readonly onChange: (isHeld: boolean) => void,
  ) {}

  /** Takes or renews it if it can. Call it several times within the lease's length, one call at a time. */
  async claim(): Promise<void> {
    const { version = NO_REVISION, value = RELEASED } = (await this.registers.read(REGISTER)) ?? {};
    const now = performance.now();
    if (version !== this.seen.version) this.seen = { version, at: now };
    const isFree = value === RELEASED || value === this.holder || now - this.seen.at >= this.lengthMs;
    const isWon = isFree && (await this.registers.write(REGISTER, version, this.holder)) === 'written';
    const leftMs = now + this.lengthMs * USED_SHARE - performance.now();
    if (!isWon || leftMs <= 0) {
      this.lose();
      return;
    }

    const wasHeld = this.expiry !== undefined;
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.lose(), leftMs);
    if (!wasHeld) this.onChange(true);
  }

  /** Lets another server take it at once. */
  async release(): Promise<void> {
    if (this.expiry === undefined) return;
    this.lose();
    const standing = await this.registers.read(REGISTER);
    if (standing?.value === this.holder) await this.registers.write(REGISTER, standing.version, RELEASED);
  }

  private lose(): void {
    if (this.expiry === undefined) return;
    clearTimeout(this.expiry);
    this.expiry = undefined;
    this.onChange(false);
  }
}
