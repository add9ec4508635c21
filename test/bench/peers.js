import { execFileSync, spawn } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../support/free-port.js';
import { until } from './measure.js';
import { SERVER_CORE } from './wrk.js';

const FOLDER = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'zonewarden/bench-peers');

/** Outside the checkout, so that the product never depends on them. */
export function installPeers(grants, questions) {
  cpSync('test/bench/peers', FOLDER, { recursive: true });
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  execFileSync('npm', ['install', '--prefix', FOLDER, ...flags], { stdio: ['ignore', 2, 2] });
  writeFileSync(join(FOLDER, 'data.json'), JSON.stringify({ grants, questions }));
}

async function serve(command, port) {
  const env = { ...process.env, CERBOS_NO_TELEMETRY: '1', DO_NOT_TRACK: '1' };
  const child = spawn('taskset', ['-c', SERVER_CORE, ...command], { cwd: FOLDER, env, stdio: 'ignore' });
  const url = `http://127.0.0.1:${port}`;
  const stop = () => child.kill();
  process.on('exit', stop);
  await until(() => fetch(url).then(Boolean, () => false));
  return { url, stop };
}

export async function startNodePeer(script) {
  const port = await freePort();
  return serve([process.execPath, script, port], port);
}

export async function startCerbos() {
  const port = await freePort();
  const settings = {
    'server.httpListenAddr': `127.0.0.1:${port}`,
    'server.grpcListenAddr': `127.0.0.1:${await freePort()}`,
    'storage.driver': 'disk',
    'storage.disk.directory': 'policies',
    'telemetry.disabled': true,
  };
  const flags = Object.entries(settings).map(([name, value]) => `--set=${name}=${value}`);
  return serve(
    ['node_modules/@cerbos/cerbos-linux-x64/cerbos-linux-x64', 'server', '--log-level=error', ...flags],
    port,
  );
}

/** Cerbos keeps no grants, so the caller tells it the user's role in the zone's organization. */
export function cerbosChecks(questions) {
  return questions.map(({ question: { user, permission, zone }, allowed }) => ({
    path: '/api/check/resources',
    body: {
      principal: { id: user, roles: [allowed ? 'Viewer' : 'Outsider'] },
      resources: [{ actions: [permission], resource: { kind: 'zone', id: zone } }],
    },
    allows: Number(allowed),
  }));
}

/** Decisions a second, with no HTTP. */
export function casbinInProcess(seconds) {
  const command = ['-c', SERVER_CORE, process.execPath, 'casbin-in-process.js', seconds];
  return { rate: Number(execFileSync('taskset', command, { cwd: FOLDER })) };
}
