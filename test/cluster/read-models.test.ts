import { outcome } from '../support/replies.js';
import { verdict } from './checker.js';
import { startCluster } from './cluster.js';
import { seeded } from './seeded.js';
import { until, untilAvailable } from '../support/until.js';
import { startWorkload } from './workload.js';

jest.setTimeout(300_000);

describe('when the MongoDB database is dropped under running servers', () => {
  it('reads get 503 for as long as it cannot be rebuilt, and then the same answers as before', async () => {
    // With so wide a bound, only the missing data can be the cause of a 503.
    const cluster = await startCluster({ ownLog: true, env: { ZONEWARDEN_MAX_STALENESS_MS: '600000' } });
    const { servers, stores, readReadModels } = cluster;
    const grants = [{ organization: 'Organization1', role: 'Viewer' }];
    const { revision } = await servers[0].admin.ok.post('/v1/users', { username: 'ann', grants });
    for (const { admin } of servers) await admin.ok.get(`/v1/audit?limit=1&atLeast=${revision}`);
    const before = await readReadModels();
    const reads = servers.flatMap(({ admin }) => [
      () => admin.post('/v1/check', { user: 'ann', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' }),
      () => admin.get('/v1/users/ann'),
      () => admin.get('/v1/users'),
    ]);

    for (const { relay } of servers) relay.hold();
    await stores.dropReadModels();
    const refusals = await Promise.all(reads.map((read) => read()));
    expect(refusals.map((reply) => [outcome(reply), reply.headers['retry-after']])).toEqual(
      reads.map(() => ['503 unavailable', '1']),
    );

    for (const { relay } of servers) relay.release();
    const answers = await Promise.all(reads.map(untilAvailable));
    expect(answers.map(({ body }) => body.allowed ?? body.username ?? body.items.length)).toEqual(
      servers.flatMap(() => [true, 'ann', 3]),
    );
    const after = await readReadModels();
    expect(after.generation).not.toBe(before.generation);
    expect([after.revision, after.rows]).toEqual([before.revision, before.rows]);
  });

  it('amid writes and checks, again and again, no answer is wrong, no write fails, and it is rebuilt', async () => {
    const cluster = await startCluster({ env: { ZONEWARDEN_MAX_STALENESS_MS: '1000' } });
    const workload = await startWorkload(cluster, seeded('drop'));
    const generations = new Set();
    for (let drop = 0; drop < 4; drop++) {
      if (drop > 0) await cluster.stores.dropReadModels();
      await workload.progress(10);
      generations.add((await workload.sampleReadModels()).generation);
    }
    await workload.stop();

    expect(verdict(workload.history, await cluster.readLog())).toEqual([]);
    expect(workload.history.writes.filter(({ status }) => status >= 300)).toEqual([]);
    expect(generations.size).toBe(4);
  });
});

it('checks and writes on both servers go on without an error through a rebuild and the switch', async () => {
  const cluster = await startCluster();
  const workload = await startWorkload(cluster, seeded('rebuild'));
  await workload.progress(20);
  const generations = new Set([(await workload.sampleReadModels()).generation]);

  for (const { admin } of cluster.servers) {
    await admin.ok.post('/v1/system/rebuild');
    const state = await until('the rebuild ends', async () => {
      const { state } = await admin.ok.get('/v1/system/rebuild');
      return state !== 'running' && state;
    });
    expect(state).toBe('done');
    await workload.progress(10);
    generations.add((await workload.sampleReadModels()).generation);
  }
  await workload.stop();

  const { history } = workload;
  expect(verdict(history, await cluster.readLog())).toEqual([]);
  expect([...history.writes, ...history.checks].filter(({ status }) => status >= 300)).toEqual([]);
  expect(generations.size).toBe(3);
});
