import { type CollectionName, COLLECTIONS } from '../collections.js';
import { CURRENT, type Scan } from '../read-store.js';

// Only names from this code are put into SQL. Every value is bound.

const AT_REVISION = 'valid_to > ?1 AND valid_from <= ?1';

export function tableOf(generation: string, collection: CollectionName): string {
  return `${collection}_${generation}`;
}

export function keyNames(collection: CollectionName): string[] {
  const { lookups, lists, search } = COLLECTIONS[collection];
  return [...lookups, ...lists, ...(search ? ['search'] : [])];
}

function indexNames(collection: CollectionName): string[] {
  return keyNames(collection).filter((key) => key !== 'search' || !COLLECTIONS[collection].searchedWithinLists);
}

export function createTable(generation: string, collection: CollectionName): string {
  const columns = keyNames(collection).map((key) => `key_${key} TEXT, `);
  return `
    CREATE TABLE ${tableOf(generation, collection)} (
      id TEXT NOT NULL, valid_from INTEGER NOT NULL, valid_to INTEGER NOT NULL, ${columns.join('')} row TEXT NOT NULL
    )`;
}

export function createIndexes(generation: string, collection: CollectionName): string {
  const table = tableOf(generation, collection);
  const lists: readonly string[] = COLLECTIONS[collection].lists;
  const indexes = indexNames(collection).map((key) => {
    const order = lists.includes(key) ? 'id, valid_to' : 'valid_to';
    return `CREATE INDEX ${table}_${key} ON ${table} (key_${key}, ${order}) WHERE key_${key} IS NOT NULL;`;
  });
  return `CREATE UNIQUE INDEX ${table}_id ON ${table} (id, valid_to); ${indexes.join('\n')}`;
}

// OR ROLLBACK spares SQLite a copy of each page that a statement touches, which it would need to undo that one alone.

export function insertVersions(generation: string, collection: CollectionName, count: number): string {
  const values = `(?, ?, ?, ${'?, '.repeat(keyNames(collection).length)}?)`;
  return `INSERT OR ROLLBACK INTO ${tableOf(generation, collection)} VALUES ${Array<string>(count).fill(values).join()}`;
}

export function endVersion(generation: string, collection: CollectionName): string {
  return `UPDATE OR ROLLBACK ${tableOf(generation, collection)} SET valid_to = ? WHERE id = ? AND valid_to = ${CURRENT}`;
}

function asJsonItems(select: string): string {
  return `SELECT group_concat(row, ',' ORDER BY id) FROM (${select})`;
}

/** Takes the revision and the key. */
export function findRows(generation: string, collection: CollectionName, index: string): string {
  const table = tableOf(generation, collection);
  const column = index === 'id' ? 'id' : `key_${index}`;
  return asJsonItems(
    `SELECT id, row FROM ${table} INDEXED BY ${table}_${index} WHERE ${column} = ?2 AND ${AT_REVISION}`,
  );
}

/** Takes the revision, the id to start after, the limit, the prefix, and the keys as a JSON array. */
export function scanRows(generation: string, { collection, within, prefix }: Scan): string {
  const table = tableOf(generation, collection);
  const conditions = [
    AT_REVISION,
    'id > ?2',
    // No UTF-8 text holds the byte FF, so it is above whatever follows the prefix.
    prefix ? `key_search >= ?4 AND key_search < ?4 || x'ff'` : `?4 = ''`,
    within ? `key_${within.index} IN (SELECT value FROM json_each(?5))` : `?5 = '[]'`,
  ];
  const index = within?.index ?? (prefix && indexNames(collection).includes('search') ? 'search' : 'id');
  return asJsonItems(
    `SELECT id, row FROM ${table} INDEXED BY ${table}_${index} WHERE ${conditions.join(' AND ')} ORDER BY id LIMIT ?3`,
  );
}
