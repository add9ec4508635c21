import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';

/** What is let in during one turn of the event loop. Node accepts one new connection a turn, so turns must be short. */
const TURN_BYTES = 32 * 1024;
/** What a request costs apart from its body. */
const REQUEST_BYTES = 400;
/** So many that are old met a pause, not a crowd. */
const FEW = 64;
const MAX_WAITING = 2048;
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

/**
 * Stands before the server's own listener. Requests queue here for the rest of the event loop's turn, by which time
 * a small body has arrived too. The queue is where too much load shows, so it is also where load is shed.
 */
export function guardDoor(server: Server, doorman: Doorman): void {
  const [listener] = server.listeners('request') as RequestListener[];
  if (!listener) throw new Error('The server has no listener yet.');
  const waiting: Arrival[] = [];

  const letIn = (): void => {
    const overdue = performance.now() - PATIENCE_MS;
    const stale = waiting.findLastIndex(({ at }, index) => at < overdue && index < waiting.length - FEW) + 1;
    for (const arrival of waiting.splice(0, stale)) doorman.turnAway(arrival);

    let bytes = 0;
    const last = waiting.findIndex(({ request }) => (bytes += weightOf(request)) >= TURN_BYTES);
    const turn = waiting.splice(0, last < 0 ? waiting.length : last + 1);
    if (waiting.length > 0) setImmediate(letIn);
    for (const arrival of turn) {
      const { request, response } = arrival;
      if (!request.destroyed && !doorman.answerAtOnce(arrival)) listener(request, response);
    }
  };

  server.removeListener('request', listener).on('request', (request, response) => {
    const arrival = { request, response, at: performance.now() };
    // A server that is only busy must not be restarted for it.
    if (request.url?.startsWith('/health/')) listener(request, response);
    else if (waiting.length >= MAX_WAITING) doorman.turnAway(arrival);
    else if (waiting.push(arrival) === 1) setImmediate(letIn);
  });
}
