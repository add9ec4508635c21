import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Arrival } from './front-door.js';

/** A caller's own id is kept only if it is plain, since it goes into headers, logs and events. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w.:=+/-]{1,128}$/.test(given) ? given : randomUUID();
}

/** What every reply has. */
export function standingHeaders(requestId: string): Record<string, string> {
  return { 'x-request-id': requestId, 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };
}

/** A whole reply, for what is answered without the framework. */
export function replyDirectly(
  { request, response }: Arrival,
  status: number,
  type: string,
  body: string,
  more?: Record<string, string>,
): void {
  const headers = standingHeaders(requestIdOf(request));
  headers['content-type'] = type;
  headers['content-length'] = String(Buffer.byteLength(body));
  response.writeHead(status, more ? { ...headers, ...more } : headers).end(body);
}
