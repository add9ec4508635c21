// Measures the server against its peers and its targets. docs/performance.md has the method.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { startStack } from '../stack/stack.js';
import { checks } from './checks.js';
import { makeInstallation, sizeOf } from './installation.js';
import { installPeers } from './peers.js';
import { grantsOf, questionsOf } from './questions.js';
import { firstStart, rebuilds, rebuildsOnMongodb, restarts } from './rebuilds.js';
import { overload, snapshots, soak } from './strain.js';
import { writes } from './writes.js';

// Those that add events come last.
const PARTS = { rebuilds, restarts, checks, soak, snapshots, overload, writes };
const ON_REQUEST = { 'mongodb-rebuilds': rebuildsOnMongodb };
const ALL = { ...PARTS, ...ON_REQUEST };

const number = (value) => ({ type: 'string', default: String(value) });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { events: number(100_000), rounds: number(11), seconds: number(2), soak: number(300) },
});
const [events, rounds, seconds, soakSeconds] = ['events', 'rounds', 'seconds', 'soak'].map((name) =>
  Number(values[name]),
);
const isWrong = (value) => !(Number.isInteger(value) && value > 0);
if (positionals.some((name) => !(name in ALL)) || [events / 10_000, rounds, seconds, soakSeconds].some(isWrong)) {
  const flags = '[--events <the small size, a multiple of 10000>] [--rounds N] [--seconds N] [--soak SECONDS]';
  throw new Error(`Usage: npm run bench -- [${Object.keys(ALL).join(' ')}] ${flags}`);
}
if (availableParallelism() < 2 || ['wrk', 'taskset'].some((program) => spawnSync(program, ['--help']).error)) {
  throw new Error('The benchmark needs Linux, two cores, taskset and wrk (on Debian: apt-get install wrk).');
}

// One for each server that must not outlive this.
process.setMaxListeners(0);
const folder = mkdtempSync(join(tmpdir(), 'zonewarden-bench-'));
const made = new Map();
let stack;
const once = (name, make) => async () => made.get(name) ?? made.set(name, await make()).get(name);
const installations = {
  small: once('small', () => makeInstallation(sizeOf(events)).then(firstStart)),
  large: once('large', () => makeInstallation(sizeOf(10 * events)).then(firstStart)),
  clustered: once('clustered', async () => makeInstallation(sizeOf(events), (stack ??= await startStack()))),
  largeClustered: once('both', async () => makeInstallation(sizeOf(10 * events), (stack ??= await startStack()))),
};

console.log(`Node ${process.version} on ${availableParallelism()} × ${cpus()[0].model}`);
try {
  installPeers(grantsOf(sizeOf(events)), questionsOf(sizeOf(events)));
  for (const [name, part] of Object.entries(ALL)) {
    if (positionals.length > 0 ? !positionals.includes(name) : name in ON_REQUEST) continue;
    console.log(`\n${name}`);
    await part({ installations, folder, rounds, seconds, soakSeconds });
  }
} catch (error) {
  console.error(error);
  process.exitCode = 2;
} finally {
  await stack?.stop();
  for (const installation of made.values()) installation.remove();
  rmSync(folder, { recursive: true });
  // Ends the servers that a failed part has left.
  process.exit();
}
