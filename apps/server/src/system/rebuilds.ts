import type { Logger } from 'pino';
import { messageOf, timeText } from '#domain';
import { NO_REVISION } from '#event-log';
import type { Projector } from '#read-model';
import type { Clock } from '../directory/clock.js';

export const REBUILD_STATES = ['idle', 'running', 'done', 'failed'] as const;

export interface RebuildStatus {
  readonly state: (typeof REBUILD_STATES)[number];
  readonly startedAt?: string;
  readonly endedAt?: string;
  readonly rebuiltRevision?: number;
}

/** This server's rebuild of the read models: one at a time, in the background. */
export class Rebuilds {
  status: RebuildStatus = { state: 'idle' };
  private running: Promise<void> | undefined;

  constructor(
    private readonly projector: Projector,
    private readonly clock: Clock,
    private readonly logger: Logger,
  ) {}

  start(): void {
    this.running ??= this.run();
  }

  async ended(): Promise<void> {
    await this.running;
  }

  private async run(): Promise<void> {
    this.status = { state: 'running', startedAt: timeText(this.clock.now()), rebuiltRevision: NO_REVISION };
    let state: RebuildStatus['state'] = 'done';
    try {
      await this.projector.rebuild((rebuiltRevision) => (this.status = { ...this.status, rebuiltRevision }));
      this.logger.info('rebuilt the read models');
    } catch (error) {
      state = 'failed';
      this.logger.error({ cause: messageOf(error) }, 'cannot rebuild the read models');
    }
    this.status = { ...this.status, state, endedAt: timeText(this.clock.now()) };
    this.running = undefined;
  }
}
