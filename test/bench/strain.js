import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { figure, inTurns, median, ratio, target, whole } from './measure.js';
import { batchChecks, grantsAndRevocations, singleChecks } from './questions.js';
import { run, verify } from './running.js';
import { Load } from './wrk.js';

async function warmed(installation, folder, env) {
  const site = await run(await installation, env);
  await verify(site.url, site.key, batchChecks(site.questions, 100));
  const checks = new Load(folder, singleChecks(site.questions), { token: site.key });
  await checks.run(site.url, 3);
  return { site, checks };
}

const peakMb = ({ server }) => server.peakMemory() / 1e6;

/** Checks at full speed about every user, beside 100 commands a second. */
export async function soak({ installations, folder, soakSeconds }) {
  const { site, checks } = await warmed(installations.large(), folder);
  const samples = [];
  const sampling = setInterval(() => samples.push(site.residentMb()), 1000);
  const { rate } = await site.besideCommands(() => checks.run(site.url, soakSeconds));
  clearInterval(sampling);
  const fifths = [0, 1, 2, 3, 4].map((n) =>
    median(samples.slice((n * samples.length) / 5, ((n + 1) * samples.length) / 5)),
  );
  figure(
    `Resident in each fifth of ${soakSeconds} s, at ${whole(rate)} checks a second`,
    `${fifths.map(whole).join(', ')} MB`,
  );
  target('Peak resident memory, MB', peakMb(site), { atMost: 512 });
  target('The last fifth against the second', fifths[4] / fifths[1], { atMost: 1.05 });
  await site.server.stop();
}

export async function overload({ installations, folder, rounds, seconds }) {
  const { site, checks } = await warmed(installations.large(), folder);
  const { url, key, token, size, questions } = site;
  // The machine's speed drifts, so the rate is taken against that of a server that is left in peace.
  const control = await warmed(installations.small(), folder);
  const againstControl = async (when) =>
    ratio(
      ...Object.values(
        await inTurns(rounds, {
          [`Checks ${when}`]: () => checks.run(url, seconds),
          'The server in peace': () => control.checks.run(control.site.url, seconds),
        }),
      ),
    );
  const before = await againstControl('before');

  const padded = { path: '/v1/check', body: { user: 'x'.repeat(1_000_000) } };
  const floods = {
    'Batches of 1,000 on 1,000 connections': new Load(folder, batchChecks(questions, 1000), {
      token: key,
      connections: 1000,
    }),
    'Commands on 8,000 connections': new Load(folder, grantsAndRevocations(size, 2), { token, connections: 8000 }),
    'Bodies of 1 MB on 1,000 connections, with no credential': new Load(folder, [padded], { connections: 1000 }),
  };
  for (const [name, load] of Object.entries(floods)) {
    const { statuses, slowest, broken } = await load.send(url, 10);
    figure(
      name,
      `${JSON.stringify(statuses)}, ${broken} broken, slowest ${whole(slowest)} ms, peak ${whole(peakMb(site))} MB`,
    );
    assert.deepEqual(Object.keys(statuses), [load.token ? '200' : '401', '503'], 'Some must be served, and some shed.');
    // A sender whose body is refused half way may see its connection end, as may one beyond the kernel's backlog.
    if (load.token && load.connections <= 4096) assert.equal(broken, 0);
    await site.recovered();
  }
  target('Peak resident memory, MB', peakMb(site), { atMost: 512 });
  await verify(url, key, batchChecks(questions, 100));
  target('Checks afterwards against before', (await againstControl('afterwards')) / before, { atLeast: 0.8 });
  await control.site.server.stop();

  const guesses = Array.from({ length: 1000 }, (_, n) => ({
    path: '/v1/sessions',
    body: { username: `u${n}`, password: 'wrong' },
  }));
  const guessing = new Load(folder, guesses);
  const [flood, during] = await Promise.all([guessing.send(url, seconds), checks.run(url, seconds)]);
  assert.deepEqual(Object.keys(flood.statuses), ['401', '429']);
  figure('Wrong passwords on 32 connections', JSON.stringify(flood.statuses));
  figure('Checks meanwhile', `${whole(during.rate)} a second, 99th percentile ${whole(during.p99)} ms, none refused`);
  await site.server.stop();
}

/** With a snapshot due about once a second, so that one is nearly always being written. */
export async function snapshots({ installations, folder }) {
  const { site, checks } = await warmed(installations.large(), folder, { ZONEWARDEN_SNAPSHOT_EVERY: '100' });
  const writtenAt = () => statSync(join(site.dataDir, 'snapshot')).mtimeMs;
  const before = writtenAt();
  const { rate, p99, slowest } = await site.besideCommands(() => checks.run(site.url, 15));
  assert.ok(writtenAt() > before, 'No snapshot was written.');
  figure('Checks while snapshots are written', `${whole(rate)} a second, 99th percentile ${whole(p99)} ms`);
  target('The slowest of them, ms', slowest, { atMost: 250 });
  await site.server.stop();
}
