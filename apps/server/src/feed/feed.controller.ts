import { Controller, Headers, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Call } from '../directory/call.js';
import { DEFAULT_PAGE_SIZE } from '../directory/paging.js';
import { CurrentCall, Route } from '../http/route.js';
import type { Shape } from '../http/shape.js';
import type { CloudEvent } from './cloud-event.js';
import { EventStreams } from './event-streams.js';
import { FeedOptions, FeedPage, StreamOptions } from './feed.dto.js';
import { Feed } from './feed.js';
import { type FeedQuery, Subscribers } from './subscriber.js';

/** How far one page looks for matches, so that a filter that has few still answers soon. */
const MAX_EVENTS_SCANNED = 5000;
const MAX_PAGE_BYTES = 4 * 1024 * 1024;
const FOR_SUBSCRIBERS = { permission: 'MANAGE_USERS', scope: 'events' } as const;

@Controller()
export class FeedController {
  constructor(
    private readonly feed: Feed,
    private readonly subscribers: Subscribers,
    private readonly streams: EventStreams,
  ) {}

  @Route('GET', '/v1/events', {
    summary: 'The feed of changes as CloudEvents, oldest first',
    ...FOR_SUBSCRIBERS,
    frequent: true,
    query: FeedOptions,
    reply: FeedPage,
  })
  async listEvents(@CurrentCall() call: Call<FeedQuery>): Promise<Shape<FeedPage>> {
    const { limit = DEFAULT_PAGE_SIZE } = call.input;
    const subscriber = await this.subscribers.open(call);
    const end = Math.min(this.feed.head, subscriber.position + MAX_EVENTS_SCANNED);
    const items: CloudEvent[] = [];
    while (items.length < limit && subscriber.position < end && subscriber.bytesGiven < MAX_PAGE_BYTES)
      items.push(...(await subscriber.next(limit - items.length)));
    return { items, revision: subscriber.position, head: this.feed.head, log: this.feed.logId };
  }

  @Route('GET', '/v1/events/stream', {
    summary: 'The feed as server-sent events. It honours Last-Event-ID',
    ...FOR_SUBSCRIBERS,
    query: StreamOptions,
    reply: 'text/event-stream',
  })
  streamEvents(
    @CurrentCall() call: Call<FeedQuery>,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    return this.streams.serve(call, lastEventId, reply);
  }
}
