// Installs the last commit outside the checkout, from `npm pack` and from a git URL, and uses both installations.
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, run } from './run.js';
import { useInstallation } from './use-installation.js';

const SHIPPED = /^(package\.json|README\.md|LICENSE|dist\/console\/.+|dist\/(apps|libs)\/.+(?<!\.test)\.(js|d\.ts))$/;

const scratch = mkdtempSync(join(tmpdir(), 'zonewarden-package-'));
const clone = join(scratch, 'clone');

/** The clone has no `dist`, so this also shows that packing builds. */
async function pack() {
  symlinkSync(join(CHECKOUT, 'node_modules'), join(clone, 'node_modules'));
  const [{ filename, files }] = JSON.parse(await run(clone, 'npm', ['pack', '--json', '--pack-destination', scratch]));
  const strays = files.map(({ path }) => path).filter((path) => !SHIPPED.test(path));
  assert.deepEqual(strays, []);
  return join(scratch, filename);
}

async function installAndUse(name, source) {
  const started = performance.now();
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, 'npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', await source()]);
  await useInstallation(project);
  console.log(`Installed from ${name} and used, in ${Math.round((performance.now() - started) / 1000)} s`);
}

try {
  await run(scratch, 'git', ['init', '--quiet', clone]);
  await run(clone, 'git', ['fetch', '--quiet', '--depth=1', CHECKOUT, 'HEAD']);
  await run(clone, 'git', ['switch', '--quiet', '--create', 'package', 'FETCH_HEAD']);
  const outcomes = await Promise.allSettled([
    installAndUse('tarball', pack),
    installAndUse('git', () => `git+${pathToFileURL(clone)}`),
  ]);
  for (const { reason } of outcomes.filter(({ status }) => status === 'rejected')) {
    console.error(reason);
    process.exitCode = 1;
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
