import { jsonEvent, NO_STREAM, StreamDeletedError, WrongExpectedVersionError } from '@eventstore/db-client';
import { StoreUnusable } from '#domain';
import type { UserKeyStore } from '../ports.js';
import type { Call } from './connection.js';
import type { Database } from './database.js';
import { storeError } from './failures.js';
import { readEvents } from './read.js';
import { isObject } from './records.js';

const KEY_CREATED = 'UserKeyCreated';

/** A stream of one event for each key. A tombstone closes the stream for good, and lets a scavenge remove the event. */
export class EventStoreDbUserKeys implements UserKeyStore {
  constructor(
    private readonly database: Database,
    private readonly logStream: string,
  ) {}

  async get(userId: string): Promise<string | undefined> {
    const stream = this.streamOf(userId);
    const [event] = (await this.unlessDestroyed(stream, readEvents(stream, { maxCount: 1 }))) ?? [];
    if (!event) return undefined;
    const data: unknown = event.data;
    if (event.type === KEY_CREATED && isObject(data) && typeof data.wrappedKey === 'string') return data.wrappedKey;
    throw new StoreUnusable(`The EventStoreDB stream ${stream} holds something other than a user's key.`);
  }

  async add(userId: string, wrappedKey: string): Promise<string | undefined> {
    const stream = this.streamOf(userId);
    const event = jsonEvent({ type: KEY_CREATED, data: { wrappedKey }, metadata: { schemaVersion: 1 } });
    const stored = await this.unlessDestroyed(stream, async ({ client, options }) => {
      try {
        await client.appendToStream(stream, event, { ...options, expectedRevision: NO_STREAM });
        return true;
      } catch (error) {
        if (error instanceof WrongExpectedVersionError) return false;
        throw error;
      }
    });
    return stored ? wrappedKey : this.get(userId);
  }

  async destroy(userId: string): Promise<void> {
    const stream = this.streamOf(userId);
    await this.unlessDestroyed(stream, ({ client, options }) => client.tombstoneStream(stream, options));
  }

  private streamOf(userId: string): string {
    return `${this.logStream}-key-${userId}`;
  }

  /** Each call is safe to repeat, so an unknown outcome is a plain `StoreUnavailable`. */
  private async unlessDestroyed<T>(stream: string, call: Call<T>): Promise<T | undefined> {
    try {
      return await this.database.run('keys', call);
    } catch (error) {
      if (error instanceof StreamDeletedError) return undefined;
      throw storeError(error, stream);
    }
  }
}
