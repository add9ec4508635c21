import type { Document } from 'mongodb';
import type { CollectionName } from '../collections.js';
import type { ReadPoint, Scan } from '../read-store.js';
import { CHECKPOINT, MARKER, nameOf } from './layout.js';
import { ILL_FORMED } from './stored-row.js';

// Values appear only as operands in $match, where a string is never an expression or a pattern.

export interface Query<T extends CollectionName = CollectionName> {
  readonly at: ReadPoint;
  readonly collection: T;
  readonly index: string;
  readonly pipeline: Document[];
}

export function findQuery<T extends CollectionName>(
  at: ReadPoint,
  collection: T,
  index: string,
  keys: readonly string[],
): Query<T> {
  const field = index === 'id' ? 'id' : `keys.${index}`;
  return query(at, collection, index, { [field]: oneOf(keys) }, [{ $project: { _id: 0, key: `$${field}`, row: 1 } }]);
}

export function scanQuery<T extends CollectionName>(
  at: ReadPoint,
  { collection, within, prefix }: Scan<T>,
  after: string,
  limit: number,
): Query<T> {
  const filter = {
    id: { $gt: after },
    ...(within && { [`keys.${within.index}`]: oneOf(within.keys) }),
    ...(prefix ? { 'keys.search': startingWith(prefix) } : {}),
  };
  const index = within?.index ?? (prefix ? 'search' : 'id');
  return query(at, collection, index, filter, [{ $limit: limit }, { $project: { _id: 0, row: 1 } }]);
}

/** A stage that appends one document of another collection, if it is there. */
export function including(collection: string, _id: string): Document {
  return { $unionWith: { coll: collection, pipeline: [{ $match: { _id } }] } };
}

/** The marker and the checkpoint follow the rows, as proof that the collection was still there and had the revision. */
function query<T extends CollectionName>(
  at: ReadPoint,
  collection: T,
  index: string,
  filter: Document,
  stages: Document[],
): Query<T> {
  const pipeline = [
    { $match: { ...filter, to: { $gt: at.revision }, from: { $lte: at.revision } } },
    { $sort: { id: 1 } },
    ...stages,
    including(nameOf(at.generation, collection), MARKER),
    including(nameOf(at.generation, CHECKPOINT), CHECKPOINT),
  ];
  return { at, collection, index, pipeline };
}

function oneOf(keys: readonly string[]): Document {
  return { $in: keys.filter((key) => !ILL_FORMED.test(key)) };
}

/** MongoDB compares strings by their UTF-8 bytes, which is the order of code points. */
function startingWith(prefix: string): Document {
  if (ILL_FORMED.test(prefix)) return oneOf([]);
  const points = Array.from(prefix, (character) => character.codePointAt(0) ?? 0);
  while (points.at(-1) === 0x10ffff) points.pop();
  const last = points.pop();
  if (last === undefined) return { $gte: prefix };
  points.push(last === 0xd7ff ? 0xe000 : last + 1);
  return { $gte: prefix, $lt: points.map((point) => String.fromCodePoint(point)).join('') };
}
