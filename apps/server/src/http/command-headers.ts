import type { FastifyRequest } from 'fastify';
import { type Actor, type Idempotency, invalid } from '#domain';
import type { Keyring } from '#event-log';

export function idempotencyOf(request: FastifyRequest, keyring: Keyring): Idempotency | undefined {
  const header = request.headers['idempotency-key'];
  if (header === undefined) return undefined;
  const key = String(header).replace(/^"(.*)"$/, '$1');
  if (!/^[ -~]{1,255}$/.test(key)) throw invalid('Idempotency-Key', 'must have 1 to 255 printable ASCII characters');

  const { method, routeOptions, params, query, body } = request;
  const { dryRun, ...options } = query as Record<string, unknown>;
  // A preview neither uses up its key nor is answered from it.
  if (dryRun === 'true') return undefined;
  const described = JSON.stringify([method, routeOptions.url, params, options, body ?? {}], withSortedKeys);
  return { key: keyring.digest(key), fingerprint: keyring.digest(`${key}\n${described}`) };
}

function withSortedKeys(_key: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A tag that is not one of ours matches no version, so the edit is refused. */
export function expectedVersionsOf({ headers }: FastifyRequest): Actor['expectedVersions'] {
  const header = headers['if-match'];
  if (header === undefined) return undefined;
  if (header.trim() === '*') return 'any';
  // Proxies that compress a reply mark its tag as weak.
  return header.split(',').map((tag) => Number(/^\s*(?:W\/)?"?(\d+)"?\s*$/.exec(tag)?.[1]));
}
