import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';

/** Requests let in between two looks at the sockets and timers. */
const TURN = 64;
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
    // A few that are old met a pause, not a crowd.
    while (waiting.length > TURN && (waiting[0]?.at ?? overdue) < overdue) {
      for (const arrival of waiting.splice(0, 1)) doorman.turnAway(arrival);
    }
    const turn = waiting.splice(0, TURN);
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
