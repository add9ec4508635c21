import type { Precondition } from '../options.js';
import { encodePath, type Path } from './path.js';
import type { Settings } from './settings.js';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
export type Query = Record<string, string | number | boolean | undefined>;

export interface ApiRequest extends Precondition {
  method: Method;
  path: Path;
  query?: Query;
  /** Sent as JSON. */
  body?: object;
  /** Sent as they are, in place of `body`. */
  bytes?: { content: Uint8Array | Blob | string; type: string };
  headers?: Record<string, string>;
  /** Whether the token is left out. */
  anonymous?: boolean;
  /** Whether sending it twice does no harm. By default, a GET and whatever has an idempotency key. */
  repeatable?: boolean;
  idempotencyKey?: string;
  /** Of a streamed reply: a header that tells it from a proxy's page. */
  requiredHeader?: string;
}

/** Not `randomUUID`, which browsers withhold from pages served over plain HTTP. */
export function newIdempotencyKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function isRepeatable(request: ApiRequest): boolean {
  return request.repeatable ?? (request.method === 'GET' || request.idempotencyKey !== undefined);
}

export function urlOf(settings: Settings, request: ApiRequest): URL {
  const url = new URL(settings.url + encodePath(request.path));
  for (const [name, value] of Object.entries(request.query ?? {})) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  return url;
}

export function initOf({ token }: Settings, request: ApiRequest): RequestInit {
  const { method, body, bytes, ifMatch, idempotencyKey } = request;
  const headers = new Headers(request.headers);
  if (token && !request.anonymous) headers.set('authorization', `Bearer ${token}`);
  if (idempotencyKey !== undefined) headers.set('idempotency-key', idempotencyKey);
  if (ifMatch !== undefined) headers.set('if-match', ifMatch === '*' ? '*' : `"${ifMatch}"`);
  if (bytes ?? body) headers.set('content-type', bytes?.type ?? 'application/json');
  // A redirect would carry a password or a command to wherever it points.
  return { method, headers, body: bodyOf(request), redirect: 'manual' };
}

function bodyOf({ body, bytes }: ApiRequest): RequestInit['body'] {
  if (!bytes) return body && JSON.stringify(body);
  // A copy, so that a retry sends the same bytes even if the caller has reused its buffer.
  return bytes.content instanceof Uint8Array ? new Uint8Array(bytes.content) : bytes.content;
}
