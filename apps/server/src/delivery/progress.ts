import type { Endpoint } from '#domain';
import { NO_REVISION, type RegisterStore } from '#event-log';
import { RESTORED_HEAD } from '../maintenance/restore-marks.js';

export interface Trouble {
  /** In a row. */
  readonly failures: number;
  readonly error: string;
  readonly retryAt: number;
  /** The endpoint's version at the time. Any change to it ends the wait. */
  readonly version: number;
}

export interface Progress {
  /** The `start.at` that this goes on from. */
  readonly startedAt: number;
  /** Every event up to here was delivered, or was not wanted. */
  readonly position: number;
  readonly deliveredAt?: number;
  readonly trouble?: Trouble;
}

export interface SavedProgress {
  readonly progress: Progress;
  readonly version: number;
}

/** A replay that `progress` has not seen moves it. */
export function following({ start }: Endpoint, progress: Progress): Progress {
  if (start.at <= progress.startedAt) return progress;
  return { startedAt: start.at, position: start.after, deliveredAt: progress.deliveredAt };
}

/** How far each endpoint has got. It is kept beside the log, where no rebuild of the read models reaches it. */
export class ProgressStore {
  constructor(readonly registers: RegisterStore) {}

  async load(endpoint: Endpoint): Promise<SavedProgress> {
    const register = await this.registers.read(`delivery-${endpoint.id}`);
    if (register)
      return { version: register.version, progress: following(endpoint, JSON.parse(register.value) as Progress) };
    // A backup holds no positions. What was created or replayed before it goes on from the backup's last event.
    const restored = Number((await this.registers.read(RESTORED_HEAD))?.value ?? NO_REVISION);
    return { version: NO_REVISION, progress: following(endpoint, { startedAt: restored, position: restored }) };
  }

  /** Undefined if another server has saved since `over`. */
  async save(id: string, over: SavedProgress, progress: Progress): Promise<SavedProgress | undefined> {
    const outcome = await this.registers.write(`delivery-${id}`, over.version, JSON.stringify(progress));
    return outcome === 'written' ? { progress, version: over.version + 1 } : undefined;
  }
}
