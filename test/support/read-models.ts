import { join } from 'node:path';
import { COLLECTION_NAMES, SqliteReadStore } from '#read-model';
import { rowsOf } from './logs.js';
import { closedAfterTest, scratchFolder } from './scratch.js';

export function openReadStore(folder = scratchFolder()) {
  return closedAfterTest(new SqliteReadStore(join(folder, 'views.db')));
}

/** Every row of the live generation, at its checkpoint or at an earlier revision. */
export async function storedRows(store, revision?) {
  const live = await store.live();
  const at = { ...live, revision: revision ?? live.revision };
  const scan = async (collection) => [collection, await store.scan(at, { collection }, '', 1_000_000)];
  return Object.fromEntries(await Promise.all(COLLECTION_NAMES.map(scan)));
}

/** What `storedRows` should give for this state. */
export function projectedRows(state) {
  return rowsOf(state, COLLECTION_NAMES);
}
