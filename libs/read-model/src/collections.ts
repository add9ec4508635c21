import { INDEXES, type IndexName, type KeyOf, nameKey, type Rows, type TableName, usernameKey } from '#domain';
import { TRAIL_INDEXES, type TrailRow } from './trail.js';

/** Raise it whenever documents change shape. */
export const READ_MODEL_FORMAT = 1;

/** The directory's tables that queries need. Hashes and receipts are not among them, so no read model holds any. */
export type ProjectedTable = Exclude<TableName, 'secrets' | 'webhookSecrets' | 'receipts'>;

export interface Documents extends Pick<Rows, ProjectedTable> {
  trail: TrailRow;
}

export type CollectionName = keyof Documents;

type IndexOf<T extends CollectionName> = T extends TableName ? IndexName<T> : keyof typeof TRAIL_INDEXES;

const KEYS: { readonly [T in CollectionName]: Readonly<Record<string, KeyOf<Documents[T]>>> } = {
  ...INDEXES,
  trail: TRAIL_INDEXES,
};

export interface Collection<Row, Index extends string = string> {
  /** Indexes that fetch a few rows at once. */
  readonly lookups: readonly Index[];
  /** Indexes that are walked in the order of ids, a page at a time. */
  readonly lists: readonly Index[];
  /** What `?search=` matches the start of. */
  readonly search?: (row: Row) => string;
  /** It is searched only within one of its `lists`, so a store can do without an index for searches. */
  readonly searchedWithinLists?: true;
  /** Its rows can be a thousand times the size of others, and no check needs them, so they are not cached. */
  readonly bulky?: true;
}

const byName = ({ name }: { name: string }): string => nameKey(name);
const byUsername = ({ username }: { username: string }): string => usernameKey(username);

export const COLLECTIONS: { readonly [T in CollectionName]: Collection<Documents[T], IndexOf<T>> } = {
  users: { lookups: ['name', 'superuser'], lists: [], search: byUsername },
  organizations: { lookups: ['name'], lists: [], search: byName },
  zones: { lookups: ['name'], lists: ['organization'], search: byName },
  zoneLists: { lookups: [], lists: [], bulky: true },
  memberships: { lookups: ['user'], lists: ['organization'], search: byUsername, searchedWithinLists: true },
  sessions: { lookups: [], lists: [] },
  apiKeys: { lookups: [], lists: ['user'], search: byName },
  serviceKeys: { lookups: [], lists: [], search: byName },
  roles: { lookups: ['name'], lists: [], search: byName },
  permissions: { lookups: ['name'], lists: [], search: byName },
  operations: { lookups: ['name'], lists: [], search: byName },
  disabledOperations: { lookups: [], lists: [] },
  collectors: { lookups: ['name'], lists: ['zone'], search: byName },
  collectorLists: { lookups: [], lists: [], bulky: true },
  remoteSystems: { lookups: ['name'], lists: [], search: byName },
  configurations: { lookups: ['user'], lists: [] },
  configurationContents: { lookups: [], lists: [], bulky: true },
  webhooks: { lookups: [], lists: ['organization'] },
  cefDestinations: { lookups: [], lists: [] },
  lastSignIns: { lookups: [], lists: [] },
  deleted: { lookups: ['name'], lists: [] },
  trail: { lookups: [], lists: ['type', 'actor', 'user', 'zone', 'organization'] },
};

export function isCollectionName(name: string): name is CollectionName {
  return Object.hasOwn(COLLECTIONS, name);
}

export const COLLECTION_NAMES = Object.keys(COLLECTIONS).filter(isCollectionName);

const INDEX_NAMES = new Map<string, readonly string[]>(
  Object.entries(COLLECTIONS).map(([name, { lookups, lists }]) => [name, [...lookups, ...lists]]),
);

/** A row's key in each stored index that holds it, and under `search`. */
export function keysOf<T extends CollectionName>(collection: T, row: Documents[T]): Record<string, string> {
  const { search } = COLLECTIONS[collection];
  const keys: Record<string, string> = {};
  for (const index of INDEX_NAMES.get(collection) ?? []) {
    const key = KEYS[collection][index]?.(row);
    if (typeof key === 'string') keys[index] = key;
  }
  const searchKey = search?.(row);
  if (searchKey !== undefined) keys.search = searchKey;
  return keys;
}
