import { StoreUnavailable } from '#domain';
import type { Position } from '#event-log';
import type { CollectionName, Documents } from './collections.js';

/** The `to` of a version that is still current. */
export const CURRENT = Number.MAX_SAFE_INTEGER;

/** A row as it stood from revision `from` up to, and not including, `to`. */
export interface Version {
  readonly collection: CollectionName;
  readonly id: string;
  readonly from: number;
  readonly to: number;
  readonly keys: Readonly<Record<string, string>>;
  readonly row: Documents[CollectionName];
}

/** What some commands do to the read models. `ended` is applied first, to versions from before this batch. */
export interface Batch {
  readonly ended: readonly Pick<Version, 'collection' | 'id' | 'to'>[];
  readonly added: readonly Version[];
  readonly position: Position;
}

/** A generation is one set of collections. A rebuild fills a new one beside the live one. */
export interface ReadPoint {
  readonly generation: string;
  readonly revision: number;
}

export interface Checkpoint extends ReadPoint, Position {
  readonly format: number;
  readonly installationId: string;
}

export interface Scan<T extends CollectionName = CollectionName> {
  readonly collection: T;
  /** Only rows with one of these keys in one of the collection's `lists`. */
  readonly within?: { readonly index: string; readonly keys: readonly string[] };
  /** Only rows whose search key starts with this, taken literally. */
  readonly prefix?: string;
}

/** The generation that a read named was replaced or dropped. */
export class GenerationGone extends StoreUnavailable {}

/**
 * Where read models are kept. A read names a revision that its generation's checkpoint has reached, and gets exactly
 * the rows of that revision or an error: never "no rows" because they were dropped or have not arrived.
 * Every call ends in bounded time, with its answer or with a `StoreUnavailable`.
 */
export interface ReadStore {
  /** The checkpoint of the live generation, unless there is none or it has lost data. */
  live(): Promise<Checkpoint | undefined>;
  /** Makes an empty generation, which is not live. Its name is never used again. */
  create(installationId: string): Promise<Checkpoint>;
  /** Stores the batch and its checkpoint together. False, and nothing stored, unless the checkpoint was `from`. */
  commit(from: ReadPoint, batch: Batch): Promise<boolean>;
  /** Makes a generation live and drops all the others. False, and nothing done, unless `replaced` was the live one. */
  promote(generation: string, replaced: string | undefined): Promise<boolean>;
  /** Drops a generation, unless it is live. */
  discard(generation: string): Promise<void>;
  /** Rows by `id` or by one of the collection's `lookups`, in the order of ids. A local store may answer at once. */
  find<T extends CollectionName>(
    at: ReadPoint,
    collection: T,
    index: string,
    key: string,
  ): Documents[T][] | Promise<Documents[T][]>;
  /** Up to `limit` rows with ids above `after`, in the order of ids. */
  scan<T extends CollectionName>(at: ReadPoint, scan: Scan<T>, after: string, limit: number): Promise<Documents[T][]>;
  close(): Promise<void>;
}
