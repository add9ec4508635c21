import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { invalid, Refusal, StoreUnavailable } from '#domain';
import type { Call } from '../directory/call.js';
import { Feed } from './feed.js';
import { type FeedQuery, type Subscriber, Subscribers } from './subscriber.js';

const MAX_STREAMS = 2000;
/** So that one user, or one leaky program, cannot take them all. */
const MAX_STREAMS_EACH = 250;
/** For superusers and service keys. A Manager can make more Managers, and so get around the limit above. */
const RESERVED_STREAMS = 500;
const JUDGE_EVERY_MS = 1000;
const KEEP_ALIVE_MS = 15_000;

/** The feed as server-sent events. */
@Injectable()
export class EventStreams implements BeforeApplicationShutdown {
  /** Each open stream, with whose it is. */
  private readonly open = new Map<AbortController, string>();
  private stopping = false;

  constructor(
    private readonly feed: Feed,
    private readonly subscribers: Subscribers,
  ) {}

  /** Throws before anything is sent, or takes the reply over and resolves when the stream has ended. */
  async serve(call: Call<FeedQuery>, lastEventId: string | undefined, reply: FastifyReply): Promise<void> {
    const subscriber = await this.subscribers.open({
      ...call,
      input: { ...call.input, ...this.positionIn(lastEventId) },
    });
    this.requireRoom(subscriber);
    const response = reply.hijack().raw;
    const ending = new AbortController();
    this.open.set(ending, subscriber.owner);
    response.on('close', () => ending.abort());
    if (response.destroyed || reply.request.method === 'HEAD') ending.abort();

    // Rights also end by the clock, and a reader that is not reading must lose its stream too.
    const judging = setInterval(() => {
      try {
        subscriber.judge();
      } catch {
        ending.abort();
      }
    }, JUDGE_EVERY_MS);
    const keepAlive = setInterval(() => response.writableNeedDrain || response.write(':\n\n'), KEEP_ALIVE_MS);
    try {
      response.writeHead(200, {
        'content-type': 'text/event-stream; charset=utf-8',
        'cache-control': 'no-store',
        'x-accel-buffering': 'no',
        'x-content-type-options': 'nosniff',
        'x-request-id': call.requestId,
      });
      await this.pump(subscriber, response, ending.signal);
    } catch {
      // Whatever ended it, the reconnection is told why, with a status.
    } finally {
      clearInterval(judging);
      clearInterval(keepAlive);
      this.open.delete(ending);
      if (response.writableNeedDrain) response.destroy();
      else response.end();
    }
  }

  beforeApplicationShutdown(): void {
    this.stopping = true;
    for (const ending of this.open.keys()) ending.abort();
  }

  private async pump(subscriber: Subscriber, response: ServerResponse, signal: AbortSignal): Promise<never> {
    const send = async (frame: string): Promise<void> => {
      signal.throwIfAborted();
      if (!response.write(frame)) await once(response, 'drain', { signal });
    };
    const position = (revision: number): string =>
      `event: position\nid: ${this.idOf(revision)}\ndata: ${JSON.stringify({ revision, log: this.feed.logId })}\n\n`;

    await send(`retry: 1000\n${position(subscriber.position)}`);
    for (;;) {
      await this.feed.grownPast(subscriber.position, signal);
      const items = await subscriber.next();
      for (const item of items) await send(`id: ${this.idOf(item.revision)}\ndata: ${JSON.stringify(item)}\n\n`);
      if (items.at(-1)?.revision !== subscriber.position) await send(position(subscriber.position));
    }
  }

  /** After a restore an id names its log, so that a client that only repeats ids cannot carry one across. */
  private idOf(revision: number): string {
    return this.feed.restoreId === undefined ? String(revision) : `${revision}@${this.feed.restoreId}`;
  }

  private positionIn(lastEventId: string | undefined): FeedQuery {
    if (lastEventId === undefined || lastEventId === '') return {};
    const [, revision, log = this.feed.installationId] = /^(-1|\d{1,15})(?:@([\w-]+))?$/.exec(lastEventId) ?? [];
    if (revision === undefined) throw invalid('Last-Event-ID', 'must be an id that this stream has sent');
    return { after: Number(revision), log };
  }

  private requireRoom(subscriber: Subscriber): void {
    if (this.stopping) throw new StoreUnavailable('The server is stopping.');
    const own = [...this.open.values()].filter((other) => other === subscriber.owner).length;
    const limit = subscriber.judge().sees ? MAX_STREAMS - RESERVED_STREAMS : MAX_STREAMS;
    if (this.open.size >= limit || own >= MAX_STREAMS_EACH) {
      throw new Refusal('too-many-requests', 'Too many streams are open. Close one, or read by pages.', {
        retryAfterSeconds: 5,
      });
    }
  }
}
