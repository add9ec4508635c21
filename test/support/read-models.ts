import { join } from 'node:path';
import { COLLECTION_NAMES, SqliteReadStore, trailRowsOf } from '#read-model';
import { rowsOf } from './logs.js';
import { closedAfterTest, scratchFolder } from './scratch.js';

export function openReadStore(folder = scratchFolder()) {
  return closedAfterTest(new SqliteReadStore(join(folder, 'views.db')));
}

/** The collections that mirror the directory's tables. The trail follows from the events instead. */
const PROJECTED_TABLES = COLLECTION_NAMES.filter((name) => name !== 'trail');

/** Every row of the live generation, at its checkpoint or at an earlier revision. */
export async function storedRows(store, revision?) {
  const live = await store.live();
  const at = { ...live, revision: revision ?? live.revision };
  const scan = async (collection) => [collection, await store.scan(at, { collection }, '', 1_000_000)];
  return Object.fromEntries(await Promise.all(COLLECTION_NAMES.map(scan)));
}

/** What `storedRows` should give for this state, and the stored events that led to it. */
export function projectedRows(state, events) {
  const trail = events.flatMap(trailRowsOf).sort((a, b) => (a.id < b.id ? -1 : 1));
  return { ...rowsOf(state, PROJECTED_TABLES), trail };
}
