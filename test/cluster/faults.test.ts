import { writeFileSync } from 'node:fs';
import { verdict } from './checker.js';
import { startCluster } from './cluster.js';
import { FAULTS } from './faults.js';
import { seeded } from './seeded.js';
import { startWorkload } from './workload.js';

// The seed fixes the faults and what each client asks. How they interleave is up to the machine.
const SEED = process.env.ZONEWARDEN_TEST_SEED ?? '1';
/** Every kind of fault comes once, however long that takes. More follow until this time is up. */
const DURATION_MS = 1000 * Number(process.env.ZONEWARDEN_TEST_FAULT_SECONDS ?? 35);
/** A file that gets the recorded history and the log, as JSON. */
const HISTORY_FILE = process.env.ZONEWARDEN_TEST_HISTORY_FILE;

// Frequent snapshots make a killed server start from one, and a small cache sends checks to MongoDB.
const ENV = { ZONEWARDEN_MAX_STALENESS_MS: '1000', ZONEWARDEN_SNAPSHOT_EVERY: '500', ZONEWARDEN_CACHE_MB: '1' };

function* schedule(random) {
  const endAt = performance.now() + DURATION_MS;
  yield* random.shuffled(Object.keys(FAULTS));
  for (;;) {
    for (const kind of random.shuffled(Object.keys(FAULTS))) {
      if (performance.now() > endAt) return;
      yield kind;
    }
  }
}

jest.setTimeout(DURATION_MS + 600_000);

it(`keeps every guarantee through every kind of fault (ZONEWARDEN_TEST_SEED=${SEED})`, async () => {
  const random = seeded(SEED);
  const cluster = await startCluster({ ownLog: true, ownMongod: true, env: ENV });
  const workload = await startWorkload(cluster, random);
  const { history } = workload;
  await workload.progress();

  let trouble;
  try {
    for (const kind of schedule(random.branch('schedule'))) {
      const startedAt = performance.now();
      const facts = await FAULTS[kind](cluster, random.branch(`fault${history.faults.length}`));
      const pids = cluster.servers.map(({ pid }) => pid);
      history.faults.push({ kind, startedAt, healedAt: performance.now(), pids, ...facts });
      await workload.progress(10);
      await workload.sampleReadModels();
    }
    await workload.stop();
  } catch (error) {
    // A run that got stuck is judged too: the history says more than the time-out.
    trouble = error;
  }

  const log = await cluster.readLog().catch((error) => Promise.reject(trouble ?? error));
  if (HISTORY_FILE) writeFileSync(HISTORY_FILE, JSON.stringify({ history, log }));
  expect(verdict(history, log)).toEqual([]);
  if (trouble) throw trouble;
  expect(new Set(history.faults.map(({ kind }) => kind))).toEqual(new Set(Object.keys(FAULTS)));
  expect(history.readModels.at(-1).revision).toBe(log.at(-1).revision);
});
