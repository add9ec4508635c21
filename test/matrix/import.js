import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { clientFor, inParallel } from './client.js';

const PROBE_PAUSE_MS = 50;

/** Asks for a check again and again until `work` ends, and gives the sorted times that the answers took. */
async function probe(call, work) {
  const waits = [];
  let isRunning = true;
  const stop = () => (isRunning = false);
  work.then(stop, stop);
  while (isRunning) {
    const sentAt = performance.now();
    await call('POST', '/v1/check', { user: 'manager', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' });
    waits.push(Math.round(performance.now() - sentAt));
    await setTimeout(PROBE_PAUSE_MS);
  }
  await work;
  return waits.sort((a, b) => a - b);
}

/** Loads the pairs as one CSV through the built CLI. A CSV holds no zones, so those follow over REST. */
export async function loadByImport({ url, token, folder }, { pairs, organizations }, timed) {
  const file = join(folder, 'import.csv');
  const rows = pairs.map(([user, organization]) => `${user},,,${organization},Viewer\n`);
  writeFileSync(file, `username,full name,email,organization,role\n${rows.join('')}`);

  async function runCli() {
    const env = { ...process.env, ZONEWARDEN_URL: url, ZONEWARDEN_TOKEN: token };
    const args = ['dist/apps/cli/src/main.js', 'import', file, '--create-organizations'];
    const [code] = await once(spawn(process.execPath, args, { env, stdio: 'inherit' }), 'close');
    if (code !== 0) throw new Error(`The import ended with ${code}.`);
  }
  const call = clientFor(url, token);
  const waits = await probe(call, timed('Import', runCli));
  console.log(`${waits.length} checks meanwhile: median ${waits[waits.length >> 1]} ms, longest ${waits.at(-1)} ms`);
  await timed('Import again', runCli);
  await timed('Zones', () =>
    inParallel(organizations, (name) =>
      call('POST', `/v1/organizations/${encodeURIComponent(name)}/zones`, { name: 'z' }),
    ),
  );
}
