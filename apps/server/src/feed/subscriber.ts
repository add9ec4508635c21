import { Injectable } from '@nestjs/common';
import {
  admit,
  authenticate,
  type Caller,
  findVisibleOrganization,
  type Interest,
  invalid,
  type Reference,
  Refusal,
  StoreUnavailable,
  type Subscription,
  subscriptionOf,
  typesNamed,
} from '#domain';
import { NO_REVISION, Replica } from '#event-log';
import { within } from '#read-model';
import type { Call } from '../directory/call.js';
import { Clock } from '../directory/clock.js';
import { type CloudEvent, cloudEventOf } from './cloud-event.js';
import { Feed, READ_EVENTS } from './feed.js';

const HEAD_PATIENCE_MS = 3000;
/** What is held for a reader while it does not read, give or take one event. */
const BATCH_BYTES = 256 * 1024;

export interface FeedQuery {
  readonly after?: number;
  readonly log?: string;
  readonly type?: readonly string[];
  readonly organization?: Reference;
  readonly limit?: number;
}

/** One caller's place in the feed. */
export class Subscriber {
  /** The stored size of all the events that it was given. */
  bytesGiven = 0;
  private readCount = READ_EVENTS;

  constructor(
    private readonly feed: Feed,
    /** The id of the user, or of the service key. */
    readonly owner: string,
    public position: number,
    /** Throws a refusal once the credential or the right is gone. */
    readonly judge: () => Subscription,
  ) {}

  /** Moves on by some events, and gives up to `limit` of them. Rights are judged after the read, so never too early. */
  async next(limit = Infinity): Promise<CloudEvent[]> {
    const events = await this.feed.after(this.position, this.readCount);
    const subscription = this.judge();
    const items: CloudEvent[] = [];
    const [start, fullAt] = [this.position, this.bytesGiven + BATCH_BYTES];
    for (const stored of events) {
      if (items.length >= limit || this.bytesGiven >= fullAt) break;
      this.position = stored.revision;
      if (subscription.wants(stored.event.type, stored.metadata.organizations)) {
        items.push(cloudEventOf(this.feed.installationId, stored, subscription.sees));
        this.bytesGiven += stored.size;
      }
    }
    // Among large events, most of a long read would be dropped and read again.
    if (events.length > 0) this.readCount = Math.min(READ_EVENTS, 2 * Math.max(1, this.position - start));
    return items;
  }
}

/** The feed needs the log alone, so it goes on while the read models are down or being rebuilt. */
@Injectable()
export class Subscribers {
  constructor(
    private readonly feed: Feed,
    private readonly replica: Replica,
    private readonly clock: Clock,
  ) {}

  async open({ input, credentialId, route }: Call<FeedQuery>): Promise<Subscriber> {
    const { feed, replica } = this;
    const { after = NO_REVISION, log = feed.logId, type, organization } = input;
    await within(HEAD_PATIENCE_MS, replica.sync());
    const caller = (): Caller => {
      if (replica.failure !== undefined) throw new StoreUnavailable('The event log cannot be followed.');
      const found = authenticate(replica.state, credentialId, this.clock.now());
      admit(replica.state, found, route);
      return found;
    };
    const interest: Interest = {
      types: type && new Set(type.flatMap(typesNamed)),
      organizationId:
        organization === undefined ? undefined : findVisibleOrganization(replica.state, caller(), organization).id,
    };
    const subscriber = new Subscriber(feed, caller().user?.id ?? credentialId, after, () =>
      subscriptionOf(replica.state, caller(), interest),
    );
    subscriber.judge();

    if (log !== feed.logId) {
      throw new Refusal(
        'log-replaced',
        'This position is from before a restore, or from another installation. Start again from the first event.',
      );
    }
    if (after > feed.head) throw invalid('after', `is past the head of the log, which is ${feed.head}`);
    return subscriber;
  }
}
