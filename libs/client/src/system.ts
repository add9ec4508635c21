import type { CallOptions, CommandOptions } from './options.js';
import type { Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Health {
  status: 'ok';
}

export interface RebuildStatus {
  /** After `failed`, the server's log names the cause. */
  state: 'idle' | 'running' | 'done' | 'failed';
  startedAt?: string;
  endedAt?: string;
  /** How far the new read models are. */
  rebuiltRevision?: number;
}

export class System extends Group {
  /** Whether the process runs. A probe reports the present, so it is never retried. */
  live(options?: Omit<CallOptions, 'retries'>): Promise<Health> {
    return this.transport.json(
      { method: 'GET', path: path`/health/live`, anonymous: true, repeatable: false },
      options,
    );
  }

  /** Rejects unless the server can answer. A probe reports the present, so it is never retried. */
  ready(options?: Omit<CallOptions, 'retries'>): Promise<Health> {
    return this.transport.json(
      { method: 'GET', path: path`/health/ready`, anonymous: true, repeatable: false },
      options,
    );
  }

  /** In Prometheus's text format. */
  metrics(options?: CallOptions): Promise<string> {
    return this.transport.text({ method: 'GET', path: path`/metrics` }, options);
  }

  /** Starts rebuilding the read models beside the live ones. */
  rebuild<DryRun extends boolean = false>(options?: CommandOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('POST', path`/v1/system/rebuild`, undefined, options);
  }

  rebuildStatus(options?: CallOptions): Promise<RebuildStatus> {
    return this.transport.json({ method: 'GET', path: path`/v1/system/rebuild` }, options);
  }
}
