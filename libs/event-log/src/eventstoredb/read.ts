import {
  type ReadStreamOptions,
  type RecordedEvent,
  type ResolvedEvent,
  StreamNotFoundError,
} from '@eventstore/db-client';
import type { Call } from './connection.js';

/** All of the events asked for, or an error: never a part. A stream that does not exist has none. */
export function readEvents(stream: string, range: ReadStreamOptions): Call<RecordedEvent[]> {
  return ({ client, options, heard, onSilence }) =>
    new Promise((resolve, reject) => {
      const events: RecordedEvent[] = [];
      const read = client.readStream(stream, { ...range, ...options });
      onSilence(() => void read.cancel().catch(() => undefined));
      // Listeners, from this tick on and for good: an error that finds none is uncaught, and a `for await` that is left
      // early keeps the call open.
      read.on('error', (error) => (error instanceof StreamNotFoundError ? resolve([]) : reject(error)));
      read.on('end', () => resolve(events));
      read.on('data', ({ event }: ResolvedEvent) => {
        heard();
        if (event) events.push(event);
      });
    });
}
