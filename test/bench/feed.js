// The time from a command's acknowledgement to its event's arrival, on each of many open streams.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import http from 'node:http';
import { cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { clientFor } from '../matrix/client.js';
import { launch } from '../support/launch.js';
import { PASSWORD } from './installation.js';

const SECONDS = Number(process.argv[2] ?? 20);
const STREAMS = 200;
const PER_SECOND = 50;
const TARGET_MS = 100;
const PATIENCE_MS = 30_000;

/** Notes when each event arrives. It parses little, since it shares the machine with the server. */
async function openStream(url, token, after) {
  const options = { agent: false, headers: { authorization: `Bearer ${token}` } };
  const [response] = await once(http.get(`${url}/v1/events/stream?after=${after}`, options), 'response');
  assert.equal(response.statusCode, 200);
  const arrivals = [];
  let unfinished = '';
  response.setEncoding('utf8').on('data', (text) => {
    const now = performance.now();
    const frames = (unfinished + text).split('\n\n');
    unfinished = frames.pop();
    for (const frame of frames.filter((each) => each.startsWith('id: '))) {
      assert.equal(Number.parseInt(frame.slice(4)), after + 1 + arrivals.length, 'An event is out of order');
      arrivals.push(now);
    }
  });
  return { arrivals, close: () => response.destroy() };
}

/** Each is sent at its time, whether or not the earlier ones have been answered. */
async function sendCommands(call) {
  const startedAt = performance.now();
  const commands = [];
  for (let n = 0; n < SECONDS * PER_SECOND; n++) {
    const dueAt = startedAt + (n * 1000) / PER_SECOND;
    await setTimeout(Math.max(0, dueAt - performance.now()));
    const reply = call('POST', '/v1/organizations/Organization1/zones', { name: `z${n}` });
    commands.push(reply.then(({ revision }) => ({ revision, dueAt, acknowledgedAt: performance.now() })));
  }
  return { commands: await Promise.all(commands), seconds: (performance.now() - startedAt) / 1000 };
}

function percentiles(times) {
  const sorted = Float64Array.from(times).sort();
  return [0.5, 0.99, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1]);
}

const dataDir = mkdtempSync(join(tmpdir(), 'zonewarden-bench-'));
const server = launch({
  ZONEWARDEN_DATA_DIR: dataDir,
  ZONEWARDEN_PORT: '0',
  ZONEWARDEN_ADMIN_PASSWORD: PASSWORD,
  ZONEWARDEN_LOG_LEVEL: 'warn',
});
const streams = [];
try {
  const url = await server.address();
  const session = await clientFor(url)('POST', '/v1/sessions', { username: 'admin', password: PASSWORD });
  const call = clientFor(url, session.token);
  const { token, revision: start } = await call('POST', '/v1/service-keys', { name: 'bench', scopes: ['events'] });
  while (streams.length < STREAMS) streams.push(await openStream(url, token, start));

  const { commands, seconds } = await sendCommands(call);
  const deadline = performance.now() + PATIENCE_MS;
  while (streams.some(({ arrivals }) => arrivals.length < commands.length)) {
    assert.ok(performance.now() < deadline, 'Some events never arrived');
    await setTimeout(20);
  }

  // An event that arrives before its acknowledgement counts as no delay.
  const since = (moment) =>
    percentiles(
      streams.flatMap(({ arrivals }) =>
        commands.map((command) => Math.max(0, arrivals[command.revision - start - 1] - command[moment])),
      ),
    );
  const rows = { 'Acknowledgement to receipt': since('acknowledgedAt'), 'Sending to receipt': since('dueAt') };
  console.log(
    `${STREAMS} streams, ${(commands.length / seconds).toFixed(1)} commands a second, ${STREAMS * commands.length} receipts.`,
    `${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}.\n`,
  );
  console.log('| Measure | Median | 99th percentile | Most |\n|---|---|---|---|');
  for (const [name, times] of Object.entries(rows))
    console.log(`| ${name} | ${times.map((ms) => `${ms.toFixed(1)} ms`).join(' | ')} |`);
  assert.ok(rows['Acknowledgement to receipt'][1] < TARGET_MS, `The 99th percentile is not under ${TARGET_MS} ms`);
} finally {
  for (const stream of streams) stream.close();
  await server.stop('SIGKILL');
  rmSync(dataDir, { recursive: true });
}
