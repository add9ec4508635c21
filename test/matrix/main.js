// Loads an access matrix into the built server over HTTP, and compares the two before and after a restart.
// It uses a temporary data folder, or the stores that the environment names, which must be empty.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { launch } from '../support/launch.js';
import { clientFor } from './client.js';
import { timeConsole } from './console.js';
import { loadByImport } from './import.js';
import { differences, load, readMatrix } from './matrix.js';

const USAGE = 'Usage: npm run matrix -- [--grant-by-grant | --import] [--console] <CSV with the header user,resource>';
const STORE_SETTING = /^ZONEWARDEN_(EVENTSTORE_URL|MONGODB_URL|SECRET)(_FILE)?$/;

async function timed(label, work) {
  const startedAt = performance.now();
  const result = await work();
  console.log(`${label}: ${((performance.now() - startedAt) / 1000).toFixed(1)} s`);
  return result;
}

async function withServer(settings, label, work) {
  const server = launch(settings);
  try {
    await work(await timed(label, server.address));
    const peak = server.peakMemory();
    console.log(`Server's peak resident memory: ${peak === undefined ? 'unknown' : `${Math.round(peak / 1e6)} MB`}`);
  } catch (error) {
    await server.stop();
    const complaints = server.output.stdout.split('\n').filter((line) => line.includes('"err":'));
    console.error(["The server's last errors:", ...complaints.slice(-5)].join('\n'));
    throw error;
  } finally {
    await server.stop();
  }
}

async function compare(call, matrix) {
  const found = await timed('Compare', () => differences(call, matrix));
  if (found.length > 0)
    throw new Error([`${found.length} answers differ from the file:`, ...found.slice(0, 10)].join('\n'));
}

async function run(dataDir) {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { 'grant-by-grant': { type: 'boolean' }, import: { type: 'boolean' }, console: { type: 'boolean' } },
  });
  if (positionals.length !== 1) throw new Error(USAGE);
  // npm runs scripts from the repository's root, and tells where it was called.
  const matrix = readMatrix(resolve(process.env.INIT_CWD ?? '.', positionals[0]));
  const { held, organizations, pairs, unlisted } = matrix;
  console.log(`${held.size} users, ${organizations.length} resources, ${pairs.length} pairs`);

  const password = randomUUID();
  const settings = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => STORE_SETTING.test(name))),
    ZONEWARDEN_DATA_DIR: dataDir,
    ZONEWARDEN_PORT: '0',
    ZONEWARDEN_ADMIN_PASSWORD: password,
  };
  let token;
  await withServer(settings, 'Start', async (url) => {
    ({ token } = await clientFor(url)('POST', '/v1/sessions', { username: 'admin', password }));
    if (values.import) await loadByImport({ url, token, folder: dataDir }, matrix, timed);
    else await timed('Load', () => load(clientFor(url, token), matrix, { grantByGrant: values['grant-by-grant'] }));
    await compare(clientFor(url, token), matrix);
    if (values.console) await timeConsole({ url, token, password }, matrix);
  });
  await withServer(settings, 'Restart', (url) => compare(clientFor(url, token), matrix));
  console.log(
    `Both times: ${pairs.length} pairs allowed, ${unlisted.length} unlisted pairs denied, ${held.size} zone lists exact`,
  );
}

const dataDir = mkdtempSync(join(tmpdir(), 'zonewarden-matrix-'));
try {
  await run(dataDir);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  rmSync(dataDir, { recursive: true, force: true });
}
