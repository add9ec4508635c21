// Compares questions about the past at 100,000 events and at ten times that, in turns and in one run.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clientFor } from '../matrix/client.js';
import { launch } from '../support/launch.js';
import { makeInstallation, organizationOf, PASSWORD, seeded, sizeOf } from './installation.js';

const SMALL = Number(process.argv[2] ?? 100_000);
const ROUNDS = 200;
const below = seeded(7);

async function pastCheck({ call, size }, asOf) {
  const user = below(size.users);
  const zone = `o${organizationOf(size, user, 0)}/z${below(size.zonesEach)}`;
  const { reason } = await call('POST', '/v1/check', { user: `u${user}`, permission: 'VIEW_ZONE', zone, asOf });
  assert.ok(['role', 'no-role'].includes(reason.code), reason.code);
}

async function page({ call }, filter, atLeast) {
  const { items } = await call('GET', `/v1/audit?${filter}`);
  assert.ok(items.length >= atLeast, `${filter} gave ${items.length} entries`);
}

// The last quarter of each log, where every user exists.
const late = (first, last) => last - below(Math.floor((last - first) / 4));
const lateTime = ({ firstTime, lastTime }) => new Date(late(firstTime, lastTime)).toISOString();

const QUESTIONS = {
  'Check at a revision': (site) => pastCheck(site, late(0, site.size.events - 1)),
  'Check at a time': (site) => pastCheck(site, lateTime(site)),
  'Audit page by user': (site) => page(site, `user=u${below(site.size.users)}`, 7),
  'Audit page by organization and time': (site) =>
    page(site, `organization=o${below(site.size.organizations)}&until=${lateTime(site)}`, 100),
  'Audit page by a busy actor and a rare type': (site) => page(site, 'actor=admin&type=SignedIn', 1),
};

const residentMb = (pid) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1000;

/** Runs the built command, and gives its time and its peak memory. */
async function command({ env, url, token }, ...args) {
  const startedAt = performance.now();
  const options = { env: { ...process.env, ...env, ZONEWARDEN_URL: url, ZONEWARDEN_TOKEN: token }, stdio: 'ignore' };
  const child = spawn(process.execPath, ['dist/apps/cli/src/main.js', ...args], options);
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, residentMb(child.pid))), 50);
  const [code] = await once(child, 'exit');
  clearInterval(watch);
  assert.equal(code, 0, `zonewarden ${args.join(' ')} failed`);
  return `${((performance.now() - startedAt) / 1000).toFixed(1)} s, ${peak.toFixed(0)} MB`;
}

const sites = [];
try {
  for (const events of [SMALL, 10 * SMALL]) {
    const site = await makeInstallation(sizeOf(events));
    sites.push(site);
    const startedAt = performance.now();
    const builder = (site.server = launch(site.env));
    await builder.address();
    console.error(
      `Built the read models of ${events} events in ${((performance.now() - startedAt) / 1000).toFixed(0)} s`,
    );
    await builder.stop();
    site.server = launch(site.env);
    site.url = await site.server.address();
    site.token = (await clientFor(site.url)('POST', '/v1/sessions', { username: 'admin', password: PASSWORD })).token;
    site.call = clientFor(site.url, site.token);
  }

  console.log(
    `| Measure | ${sites.map(({ size }) => `${size.events.toLocaleString('en')} events`).join(' | ')} | Ratio |\n|---|---|---|---|`,
  );
  for (const [name, ask] of Object.entries(QUESTIONS)) {
    const times = sites.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, site] of sites.entries()) {
        const startedAt = performance.now();
        await ask(site);
        times[index].push(performance.now() - startedAt);
      }
    }
    const [small, large] = times.map((all) => all.sort((a, b) => a - b)[ROUNDS / 2]);
    console.log(`| ${name} | ${small.toFixed(2)} ms | ${large.toFixed(2)} ms | ${(large / small).toFixed(2)} |`);
  }

  const streams = {
    '`audit verify`': (site) => command(site, 'audit', 'verify'),
    '`backup`': (site) => command(site, 'backup', join(site.dataDir, 'backup')),
    async '`audit export`'(site) {
      const before = residentMb(site.server.pid);
      const taken = await command(site, 'audit', 'export');
      return `${taken}; the server's peak rose ${(residentMb(site.server.pid) - before).toFixed(0)} MB`;
    },
  };
  for (const [name, run] of Object.entries(streams))
    console.log(`| ${name} | ${await run(sites[0])} | ${await run(sites[1])} | |`);
} finally {
  for (const site of sites) {
    await site.server?.stop('SIGKILL');
    site.remove();
  }
}
