import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from '../support/launch.js';
import { freshStores, PASSWORD } from '../support/stores.js';

export const MAIN = 'dist/apps/cli/src/main.js';

export const printed = (...lines) => ({ code: 0, stdout: lines.map((line) => `${line}\n`).join(''), stderr: '' });
export const failed = (line) => ({ code: 2, stdout: '', stderr: `zonewarden: ${line}\n` });

/** Splits at spaces, except within double quotes. */
function wordsOf(line) {
  return Array.isArray(line) ? line : [...line.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
}

/** Starts the built command as a process, with only the variables given. */
export function start(line, env, nodeOptions = []) {
  const child = spawn(process.execPath, [...nodeOptions, MAIN, ...wordsOf(line)], { env });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

/**
 * A built server and a home folder that last for the file. `spawned` runs a command line as a process, and `run` in a
 * shared one, where a `dialogue` of `[question, keys]` pairs makes it a terminal.
 */
export function useTerminal({ settings = {}, signedIn = true } = {}) {
  let stores, runner;
  const terminal = {
    async run(line, { env, input, dialogue } = {}) {
      runner.send({ args: wordsOf(line), env: { ...terminal.env, ...env }, input, dialogue });
      return (await once(runner, 'message'))[0];
    },
    spawned(line, { env, input = '' } = {}) {
      const { child, ended } = start(line, { ...terminal.env, ...env });
      child.stdin.end(input);
      return ended;
    },
    /** The output of a command that must succeed. */
    async ok(line, options) {
      const { code, stdout, stderr } = await terminal.run(line, options);
      if (code !== 0) throw new Error(`"${line}" exited with ${code}: ${stderr}`);
      return stdout;
    },
    json: async (line, options) => JSON.parse(await terminal.ok([...wordsOf(line), '--json'], options)),
  };

  beforeAll(async () => {
    stores = await freshStores();
    runner = fork('test/cli/runner.js', { execArgv: [] });
    terminal.server = launch({ ...stores.env, ...settings });
    terminal.home = mkdtempSync(join(tmpdir(), 'zonewarden-'));
    terminal.url = await terminal.server.address();
    terminal.env = { HOME: terminal.home, ZONEWARDEN_URL: terminal.url };
    if (signedIn) await terminal.ok('login admin --password-stdin', { input: PASSWORD });
  });

  afterAll(async () => {
    runner.kill();
    await terminal.server.stop();
    await stores.remove();
    rmSync(terminal.home, { recursive: true });
  });

  return terminal;
}
