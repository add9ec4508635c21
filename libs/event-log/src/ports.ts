import { StoreUnavailable } from '#domain';

/** The revision of an empty log. The first event has revision 0. */
export const NO_REVISION = -1;

/** What one EventStoreDB append takes. Both logs keep to it, so that either can hold the other's history. */
export const MAX_APPEND_BYTES = 1024 * 1024;

/** An event as a log holds it. `data` and `metadata` are JSON objects as `JSON.stringify` writes them. */
export interface LogRecord {
  readonly id: string;
  readonly type: string;
  readonly data: string;
  readonly metadata: string;
}

export interface LoggedRecord extends LogRecord {
  readonly revision: number;
}

export function sizeOf({ type, data, metadata }: LogRecord): number {
  return Buffer.byteLength(data) + Buffer.byteLength(metadata) + 2 * type.length;
}

/** The append may or may not have been stored. Sending it again unchanged settles that. */
export class OutcomeUnknown extends StoreUnavailable {}

/** One stream of events. Every call ends in bounded time, with its answer or with a `StoreUnavailable`. */
export interface EventLog {
  /** Records from `from` on, among them all that were acknowledged before the call. Fewer than `limit` ends the log. */
  read(from: number, limit: number): Promise<LoggedRecord[]>;
  /**
   * Stores all of the records durably after revision `expected`, or none. Ids that already stand at exactly those
   * revisions count as appended, so a resend is safe. More than `MAX_APPEND_BYTES` is a `StoreUnusable`.
   */
  append(expected: number, records: readonly LogRecord[]): Promise<'appended' | 'conflict'>;
  /**
   * Present if other servers write to this log too. The listener is told that the log has reached a revision. That is
   * a hint to read, and may be lost.
   */
  watch?(listener: (revision: number) => void): void;
}

/** Each user's wrapped key, kept beside the log and not in it, so that it can be destroyed. */
export interface UserKeyStore {
  /** Undefined if the user never had a key, or if it was destroyed. */
  get(userId: string): Promise<string | undefined>;
  /** Stores the key durably unless there is one, and returns the one that stands. Undefined once it was destroyed. */
  add(userId: string, wrappedKey: string): Promise<string | undefined>;
  /** For good: the user cannot be given another key. */
  destroy(userId: string): Promise<void>;
}

export interface Register {
  /** 0 after the first write, and one more after each. */
  readonly version: number;
  readonly value: string;
}

/** Small named values that change often and are no part of history, kept beside the log and as durably. */
export interface RegisterStore {
  /** Reflects every write that was acknowledged before the call. */
  read(name: string): Promise<Register | undefined>;
  /** Only if it has version `expected`, which is `NO_REVISION` for a new one. After a failure, it may have been written. */
  write(name: string, expected: number, value: string): Promise<'written' | 'conflict'>;
}

export interface EventStore {
  readonly log: EventLog;
  readonly userKeys: UserKeyStore;
  readonly registers: RegisterStore;
  close(): Promise<void>;
}
