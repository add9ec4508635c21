import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const cleanups = [];

afterEach(async () => {
  while (cleanups.length > 0) await cleanups.pop()();
});

/** Runs `cleanup` when the current test ends, before those that were registered earlier. */
export function afterTest(cleanup) {
  cleanups.push(cleanup);
}

export function closedAfterTest(store) {
  afterTest(() => store.close());
  return store;
}

/** An empty folder that lasts as long as the current test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'zonewarden-'));
  afterTest(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
