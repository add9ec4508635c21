import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import { discardBody } from './free.js';

/** What is let in during one turn of the event loop. Node accepts one new connection a turn, so turns must be short. */
const TURN_BYTES = 32 * 1024;
/** What a request costs apart from its body. */
const REQUEST_BYTES = 400;
/** So many that are old met a pause, not a crowd. */
const FEW = 64;
const MAX_HELD_BYTES = 24 * 1024 * 1024;
/** Bodies count this many times, since the process keeps their memory afterwards and cannot use it for objects. */
const BODY_FACTOR = 3;
/**
 * What requests that found no room may hold while they wait their second, without their bodies. If they were told at
 * once, clients that retry at once would keep the server busy with refusing them.
 */
const MAX_STALLED_BYTES = 8 * 1024 * 1024;
const CHUNK_BYTES = 64 * 1024;
const PATIENCE_MS = 1000;

export interface Arrival {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  /** On the monotonic clock. */
  readonly at: number;
}

export interface Doorman {
  /** Answers the request here and now, or leaves it as it was and says no. */
  answerAtOnce(arrival: Arrival): boolean;
  turnAway(arrival: Arrival): void;
}

function weightOf({ headers }: IncomingMessage): number {
  return REQUEST_BYTES + Number(headers['content-length'] ?? 0);
}

function headBytes({ rawHeaders, url = '' }: IncomingMessage): number {
  return rawHeaders.reduce((bytes, text) => bytes + text.length, 2048 + url.length);
}

/** Node reads no more of a body that nobody takes than one chunk. */
function heldBy(request: IncomingMessage): number {
  const body = 'transfer-encoding' in request.headers ? CHUNK_BYTES : Number(request.headers['content-length'] ?? 0);
  return headBytes(request) + BODY_FACTOR * Math.min(body, CHUNK_BYTES);
}

/**
 * Stands before the server's own listener. Requests queue here for the rest of the event loop's turn, by which time
 * a small body has arrived too. The queue is where too much load shows, so it is also where load is shed.
 */
export function guardDoor(server: Server, doorman: Doorman): void {
  const [listener] = server.listeners('request') as RequestListener[];
  if (!listener) throw new Error('The server has no listener yet.');
  const waiting: (Arrival & { readonly holds: number })[] = [];
  let held = 0;
  let stalled = 0;
  const take = (count: number): Arrival[] => {
    const taken = waiting.splice(0, count);
    for (const { holds } of taken) held -= holds;
    return taken;
  };

  const letIn = (): void => {
    const overdue = performance.now() - PATIENCE_MS;
    const fresh = waiting.findIndex(({ at }, index) => at >= overdue || index >= waiting.length - FEW);
    for (const arrival of take(fresh)) {
      discardBody(arrival.request);
      doorman.turnAway(arrival);
    }

    let bytes = 0;
    const last = waiting.findIndex(({ request }) => (bytes += weightOf(request)) >= TURN_BYTES);
    const turn = take(last < 0 ? waiting.length : last + 1);
    if (waiting.length > 0) setImmediate(letIn);
    for (const arrival of turn) {
      const { request, response } = arrival;
      if (request.destroyed) continue;
      // During a shutdown the framework answers, since it also tells the client to close.
      if (!server.listening || !doorman.answerAtOnce(arrival)) listener(request, response);
    }
  };

  const stall = (arrival: Arrival): void => {
    const bytes = headBytes(arrival.request);
    stalled += bytes;
    setTimeout(() => {
      stalled -= bytes;
      doorman.turnAway(arrival);
    }, PATIENCE_MS);
  };

  server.removeListener('request', listener).on('request', (request, response) => {
    const arrival = { request, response, at: performance.now(), holds: heldBy(request) };
    // A server that is only busy must not be restarted for it.
    if (request.url?.startsWith('/health/')) listener(request, response);
    else if (held < MAX_HELD_BYTES) {
      held += arrival.holds;
      if (waiting.push(arrival) === 1) setImmediate(letIn);
    } else {
      discardBody(request);
      if (stalled < MAX_STALLED_BYTES) stall(arrival);
      else doorman.turnAway(arrival);
    }
  });
}
