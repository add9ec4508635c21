import type { LookupAddress } from 'node:dns';
import { lookup, Resolver, TIMEOUT } from 'node:dns/promises';

/**
 * Resolves a name as the system does. That takes one of Node's few worker threads and cannot be cancelled, so a name
 * whose servers never answer would hold up all the others. A query that takes no thread finds those first.
 */
export async function resolveName(
  host: string,
  probe = new Resolver({ timeout: 2000, tries: 2 }),
): Promise<LookupAddress[]> {
  if (host !== 'localhost') {
    await probe.resolve4(host).catch((error: unknown) => {
      // Any other failure is an answer. The name may still be in the hosts file, or have only IPv6 addresses.
      if ((error as NodeJS.ErrnoException).code === TIMEOUT) throw error;
    });
  }
  return lookup(host, { all: true });
}
