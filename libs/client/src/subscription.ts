import { NoAnswerError, ZonewardenError } from './errors.js';
import type { FeedEvent, FeedSelection } from './events.js';
import { backoffAfter, delayAfter, pause } from './transport/backoff.js';
import { path } from './transport/path.js';
import { parseObject } from './transport/problems.js';
import { messagesOf } from './transport/server-sent-events.js';
import type { Transport } from './transport/transport.js';

/** The server says something every 15 seconds. */
const SILENCE_MS = 45_000;

/** A place in the feed. Spread it into the options of `subscribe` to go on from there. */
export interface Checkpoint {
  after: number;
  log: string;
}

export interface FeedBatch {
  /** In order. None where only the position has moved. */
  events: FeedEvent[];
  /** Keep it once the events have been dealt with. */
  checkpoint: Checkpoint;
}

export interface SubscribeOptions extends FeedSelection {
  /** Aborting makes the loop throw the signal's reason. */
  signal?: AbortSignal;
  /** A connection that says nothing for so long is replaced. 45,000 by default. */
  silenceMs?: number;
  /** Called before each reconnection that follows a failure. Throwing ends the subscription. */
  onRetry?: (error: Error) => void;
}

export async function* subscribe(
  transport: Transport,
  options: SubscribeOptions = {},
): AsyncGenerator<FeedBatch, never> {
  const { signal = new AbortController().signal, onRetry } = options;
  let position: Partial<Checkpoint> = {};
  for (let failures = 0; ; failures++) {
    let delay: number | undefined;
    try {
      for await (const batch of connect(transport, { ...options, ...position })) {
        [position, failures] = [{ ...batch.checkpoint }, 0];
        yield batch;
      }
    } catch (error) {
      signal.throwIfAborted();
      delay = error instanceof NoAnswerError ? backoffAfter(failures) : delayAfter(error, failures);
      if (delay === undefined || !(error instanceof Error)) throw error;
      onRetry?.(error);
    }
    // A stream that ends gives no reason. If there is one, the next request is refused with it.
    await pause(delay ?? backoffAfter(failures), signal);
  }
}

async function* connect(transport: Transport, options: SubscribeOptions): AsyncGenerator<FeedBatch, void> {
  const { type, organization, signal, silenceMs = SILENCE_MS } = options;
  const query = { after: options.after, log: options.log, type: type?.join(','), organization };
  const { headers, chunks } = await transport.stream(
    { method: 'GET', path: path`/v1/events/stream`, query },
    { signal, timeoutMs: silenceMs, retries: 0 },
  );
  let checkpoint: Checkpoint | undefined;
  for await (const messages of messagesOf(chunks)) {
    const events: FeedEvent[] = [];
    for (const { name, data } of messages) {
      const value = parseObject(data);
      if (name === 'position') {
        if (typeof value?.revision !== 'number' || typeof value.log !== 'string') throw notTheFeed();
        checkpoint = { after: value.revision, log: value.log };
      } else if (name === 'message') {
        if (!checkpoint || !isEvent(value)) throw notTheFeed();
        checkpoint = { after: value.revision, log: checkpoint.log };
        events.push(value);
      }
    }
    if (checkpoint) yield { events, checkpoint: { ...checkpoint } };
  }
  if (!headers.get('content-type')?.startsWith('text/event-stream')) throw notTheFeed();
}

/** Its other fields are taken on trust, as those of every reply are. */
function isEvent(value: object | undefined): value is FeedEvent {
  return value !== undefined && 'revision' in value && typeof value.revision === 'number';
}

function notTheFeed(): ZonewardenError {
  const detail = "The answer is not Zonewarden's feed. Check the URL.";
  return new ZonewardenError({ status: 200, code: 'unexpected-reply', detail });
}
