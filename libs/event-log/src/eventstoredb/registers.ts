import { BACKWARDS, END, jsonEvent, NO_STREAM, WrongExpectedVersionError } from '@eventstore/db-client';
import { StoreUnusable } from '#domain';
import { NO_REVISION, type Register, type RegisterStore } from '../ports.js';
import type { Call } from './connection.js';
import type { Database } from './database.js';
import { storeError } from './failures.js';
import { readEvents } from './read.js';
import { isObject } from './records.js';

const WRITTEN = 'RegisterWritten';

/** A stream for each register, whose last event holds the value. `$maxCount` lets a scavenge remove the others. */
export class EventStoreDbRegisters implements RegisterStore {
  constructor(
    private readonly database: Database,
    private readonly logStream: string,
  ) {}

  async read(name: string): Promise<Register | undefined> {
    const stream = this.streamOf(name);
    const [event] = await this.run(
      stream,
      readEvents(stream, { direction: BACKWARDS, fromRevision: END, maxCount: 1 }),
    );
    if (!event) return undefined;
    const data: unknown = event.data;
    if (event.type === WRITTEN && isObject(data) && typeof data.value === 'string')
      return { version: Number(event.revision), value: data.value };
    throw new StoreUnusable(`The EventStoreDB stream ${stream} holds something other than a register.`);
  }

  async write(name: string, expected: number, value: string): Promise<'written' | 'conflict'> {
    const stream = this.streamOf(name);
    // First, so that no crash leaves a stream that grows without bound.
    if (expected === NO_REVISION)
      await this.run(stream, ({ client, options }) => client.setStreamMetadata(stream, { maxCount: 1 }, options));
    const event = jsonEvent({ type: WRITTEN, data: { value }, metadata: { schemaVersion: 1 } });
    const expectedRevision = expected === NO_REVISION ? NO_STREAM : BigInt(expected);
    return this.run(stream, async ({ client, options }) => {
      try {
        await client.appendToStream(stream, event, { ...options, expectedRevision });
        return 'written';
      } catch (error) {
        if (error instanceof WrongExpectedVersionError) return 'conflict';
        throw error;
      }
    });
  }

  private streamOf(name: string): string {
    return `${this.logStream}-register-${name}`;
  }

  private async run<T>(stream: string, call: Call<T>): Promise<T> {
    try {
      return await this.database.run('keys', call);
    } catch (error) {
      throw storeError(error, stream);
    }
  }
}
