import {
  BACKWARDS,
  END,
  NO_STREAM,
  type ReadStreamOptions,
  type RecordedEvent,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { messageOf, StoreUnusable } from '#domain';
import {
  type EventLog,
  type LoggedRecord,
  type LogRecord,
  MAX_APPEND_BYTES,
  NO_REVISION,
  OutcomeUnknown,
  sizeOf,
} from '../ports.js';
import type { Database } from './database.js';
import { mayHaveStored, storeError, streamDeleted } from './failures.js';
import { readEvents } from './read.js';
import { isObject, toEvent, toRecord } from './records.js';
import { Watch } from './watch.js';

/** Stream metadata that hides events. A soft deletion sets `$tb`. */
const TRUNCATIONS = ['$tb', '$maxAge', '$maxCount'];

export class EventStoreDbLog implements EventLog {
  private readonly watches: Watch[] = [];

  constructor(
    private readonly database: Database,
    private readonly stream: string,
  ) {}

  async read(from: number, limit: number): Promise<LoggedRecord[]> {
    const records = (await this.events(this.stream, { fromRevision: BigInt(from), maxCount: limit })).map(toRecord);
    const last = records.at(-1);
    // Hidden events leave a gap, or nothing at all, which must not pass for a new log.
    const intact = last ? records.every(({ revision }, n) => revision === from + n) : !(await this.isTruncated());
    if (!intact) throw streamDeleted(this.stream);
    if (last) for (const watch of this.watches) watch.expect(last.revision);
    return records;
  }

  async append(expected: number, records: readonly LogRecord[]): Promise<'appended' | 'conflict'> {
    // A server may be set to take more, but its log could then not be moved to one that is not.
    if (records.reduce((bytes, record) => bytes + sizeOf(record), 0) > MAX_APPEND_BYTES) {
      throw new StoreUnusable(`One append takes at most ${MAX_APPEND_BYTES} bytes.`);
    }
    const events = records.map(toEvent);
    // The client cannot serialize a revision of -1.
    const expectedRevision = expected === NO_REVISION ? NO_STREAM : BigInt(expected);
    try {
      await this.database.run('log', ({ client, options }) =>
        client.appendToStream(this.stream, events, { ...options, expectedRevision }),
      );
      return 'appended';
    } catch (error) {
      if (error instanceof WrongExpectedVersionError) return 'conflict';
      if (!mayHaveStored(error)) throw storeError(error, this.stream);
      throw new OutcomeUnknown(`EventStoreDB did not confirm an append: ${messageOf(error)}`);
    }
  }

  watch(listener: (revision: number) => void): void {
    this.watches.push(new Watch(this.database, this.stream, listener));
  }

  stopWatching(): void {
    for (const watch of this.watches.splice(0)) watch.stop();
  }

  private async isTruncated(): Promise<boolean> {
    const [latest] = await this.events(`$$${this.stream}`, { direction: BACKWARDS, fromRevision: END, maxCount: 1 });
    const metadata: unknown = latest?.data;
    return isObject(metadata) && TRUNCATIONS.some((key) => Boolean(metadata[key]));
  }

  private async events(stream: string, range: ReadStreamOptions): Promise<RecordedEvent[]> {
    try {
      return await this.database.run('log', readEvents(stream, range));
    } catch (error) {
      throw storeError(error, stream);
    }
  }
}
