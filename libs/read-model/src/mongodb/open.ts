import type { ReadStore } from '../read-store.js';

/**
 * Connects to a replica set. Fails with `StoreUnavailable` if none answers, and with `StoreUnusable` if the URL, the
 * credentials or the kind of server are wrong. The driver is loaded only here, so embedded servers do not pay for it.
 */
export async function openMongoReadStore(url: string): Promise<ReadStore> {
  const { MongoReadStore } = await import('./mongo-read-store.js');
  return MongoReadStore.open(url);
}
