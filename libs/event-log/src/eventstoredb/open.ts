import type { EventStore } from '../ports.js';
import { parseConnectionString } from './connection-string.js';

export interface EventStoreDbOptions {
  readonly url: string;
  /** The log's stream. The streams of user keys are named after it. */
  readonly stream: string;
  /** How long a call may go without a word from the server. The default outlasts the server's 2 s commit timeout. */
  readonly silenceMs?: number;
}

/** Connects on first use, so it succeeds while the server is down. */
export async function openEventStoreDb({ url, stream, silenceMs = 2500 }: EventStoreDbOptions): Promise<EventStore> {
  const target = parseConnectionString(url);
  // An embedded server never loads the client, gRPC or protobuf.
  const { eventStoreAt } = await import('./event-store.js');
  return eventStoreAt(target, stream, silenceMs);
}
