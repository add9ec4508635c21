import type { CallOptions } from './options.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

/** A change, as a CloudEvent. */
export interface FeedEvent {
  specversion: '1.0';
  id: string;
  source: string;
  /** Such as `zonewarden.role.granted`. */
  type: string;
  time: string;
  datacontenttype: string;
  revision: number;
  commandid: string;
  /** Whether it is its command's last event. */
  endscommand: boolean;
  channel: 'api' | 'cli' | 'console' | 'system';
  /** The username at the time. */
  actor?: string;
  actorid?: string;
  data: Record<string, unknown>;
}

export interface FeedPage {
  items: FeedEvent[];
  /** The next `after`. It moves on even if the filter matched nothing. */
  revision: number;
  /** There is more to read while `revision` is below it. */
  head: number;
  /** Changes with a restore. */
  log: string;
}

export interface FeedSelection {
  /** The revision to go on after. Without it, the feed starts at the first event. */
  after?: number;
  /** The `log` that `after` is from. If it has been replaced, the call is refused with `log-replaced`. */
  log?: string;
  /** Such as `zonewarden.role.granted` or `zonewarden.role.*`. */
  type?: readonly string[];
  organization?: string;
}

export interface FeedPageOptions extends FeedSelection, CallOptions {
  /** 100 by default, 1,000 at most. */
  limit?: number;
}

export class Events extends Group {
  /** Oldest first. A page may be short, or empty, before the head. */
  page(options: FeedPageOptions = {}): Promise<FeedPage> {
    const { after, log, type, organization, limit } = options;
    const query = { after, log, type: type?.join(','), organization, limit };
    return this.transport.json({ method: 'GET', path: path`/v1/events`, query }, options);
  }
}
