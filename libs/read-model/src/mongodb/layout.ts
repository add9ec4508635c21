import type { Document, IndexDescription } from 'mongodb';
import { type CollectionName, COLLECTIONS } from '../collections.js';
import type { Checkpoint } from '../read-store.js';

/** The name of the one collection that belongs to no generation, and the `_id` of its one document. */
export const CATALOG = 'generations';
/** The name of a generation's collection for its checkpoint, and the `_id` of its one document. */
export const CHECKPOINT = 'checkpoint';
/**
 * The `_id` of a document that is put into each collection once, when it is made. MongoDB reads a missing collection as
 * empty and makes it again on a write, so only the marker tells a collection from one that was dropped.
 */
export const MARKER = 'marker';

export interface CatalogDocument {
  readonly _id: typeof CATALOG;
  readonly live: string | null;
  /** Generations that are being filled. One that is neither live nor spare can never be either again. */
  readonly spare: string[];
}

export interface CheckpointDocument extends Checkpoint {
  readonly _id: typeof CHECKPOINT;
}

export interface MarkerDocument {
  readonly _id: typeof MARKER;
}

export function nameOf(generation: string, collection: CollectionName | typeof CHECKPOINT): string {
  return `${collection}_${generation}`;
}

export function generationOf(name: string): string | undefined {
  return /^[a-zA-Z]+_([0-9a-f]{16})$/.exec(name)?.[1];
}

export function keyNames(collection: CollectionName): string[] {
  const { lookups, lists, search } = COLLECTIONS[collection];
  return [...new Set([...lookups, ...lists]), ...(search ? ['search'] : [])];
}

/** Each index is named for its key. They hold all that a query filters and sorts by, so it fetches only its answer. */
export function indexesOf(collection: CollectionName): IndexDescription[] {
  const lists: readonly string[] = COLLECTIONS[collection].lists;
  const search = COLLECTIONS[collection].search ? ['keys.search'] : [];
  const byKey = keyNames(collection).map((name) => {
    const rest = lists.includes(name) ? ['id', 'to', 'from', ...search] : ['to', 'from', 'id'];
    return {
      name,
      key: Object.fromEntries([`keys.${name}`, ...rest].map((field) => [field, 1])),
      partialFilterExpression: { [`keys.${name}`]: { $exists: true } },
    };
  });
  return [{ name: 'id', key: { id: 1, to: 1 }, unique: true }, ...byKey];
}

const STRING = { bsonType: 'string' };
const NUMBER = { bsonType: 'number' };

function exactly(properties: Document): Document {
  return { bsonType: 'object', required: Object.keys(properties), properties, additionalProperties: false };
}

export const CATALOG_VALIDATOR = {
  $jsonSchema: exactly({
    _id: { enum: [CATALOG] },
    live: { bsonType: ['string', 'null'] },
    spare: { bsonType: 'array', items: STRING },
  }),
};

export const CHECKPOINT_VALIDATOR = {
  $jsonSchema: exactly({
    _id: { enum: [CHECKPOINT] },
    generation: STRING,
    format: NUMBER,
    installationId: STRING,
    revision: NUMBER,
    mac: STRING,
  }),
};

export function validatorOf(collection: CollectionName): Document {
  const keys = Object.fromEntries(keyNames(collection).map((name) => [name, STRING]));
  const version = exactly({
    _id: { bsonType: 'objectId' },
    id: STRING,
    from: NUMBER,
    to: NUMBER,
    keys: { bsonType: 'object', properties: keys, additionalProperties: false },
    row: { bsonType: 'object', required: ['id'], properties: { id: STRING } },
  });
  return { $or: [{ _id: MARKER }, { $jsonSchema: version, $expr: { $lt: ['$from', '$to'] } }] };
}
