import type { FastifyInstance } from 'fastify';

export const DISCOVERY_PATH = '/.well-known/authzen-configuration';
export const ACCESS_PATH = '/access/v1';

/** AuthZEN's routes keep to its conventions where those differ from the rest of the API's. */
export function isAuthzen(path = ''): boolean {
  return path === DISCOVERY_PATH || path.startsWith(`${ACCESS_PATH}/`);
}

export const MESSAGE_TYPE = 'text/plain; charset=utf-8';

/** An AuthZEN error is a message and no more, so the stable code leads it. */
export function messageFor(problem: { code: string; detail: string }): string {
  return `${problem.code}: ${problem.detail}`;
}

/**
 * Any id goes back to its sender, but only a plain one reaches the log. It cannot forge a header, because Node's parser
 * has refused control characters.
 */
export function echoRequestIds(fastify: FastifyInstance): void {
  fastify.addHook('onSend', ({ id, headers, routeOptions }, reply, payload, done) => {
    const given = headers['x-request-id'];
    const wasReplaced = given !== undefined && given !== id && isAuthzen(routeOptions.url);
    if (wasReplaced) reply.header('x-request-id', given);
    // Node encodes the head together with a text body, which would change an id's bytes beyond ASCII.
    done(null, wasReplaced && typeof payload === 'string' ? Buffer.from(payload) : payload);
  });
}
