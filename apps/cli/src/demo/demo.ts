import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { Zonewarden } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { wholeNumber } from '../input/options.js';
import { CredentialsFile } from '../sign-in/credentials-file.js';
import { aligned } from '../terminal/table.js';
import { ACCOUNTS, fillSample, THINGS_TO_TRY } from './sample.js';

export function demoCommand(program: Command, cli: Cli): void {
  define(program, 'demo', 'Run a throwaway server with a sample installation', 'demo', 'demo --port 7420')
    .option('--port <port>', 'the port on 127.0.0.1 (default: a free one)', wholeNumber(0, 65_535))
    .action(({ port = 0 }: { port?: number }) => demo(cli, port));
}

async function demo(cli: Cli, port: number): Promise<void> {
  const { readSettings, startServer } = await import('#server');
  // From here on there is a folder to remove, so no signal may end the process by itself.
  const stopped = new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
  const folder = await mkdtemp(join(tmpdir(), 'zonewarden-demo-'));
  try {
    const password = `demo-${randomBytes(6).toString('hex')}`;
    // No setting comes from the environment, which may name real stores.
    const settings = readSettings({
      ZONEWARDEN_HOST: '127.0.0.1',
      ZONEWARDEN_PORT: String(port),
      ZONEWARDEN_DATA_DIR: join(folder, 'data'),
      ZONEWARDEN_ADMIN_PASSWORD: password,
      ZONEWARDEN_LOG_LEVEL: 'error',
    });
    const server = await startServer(settings, { logStream: cli.surroundings.stderr }).catch(inDemoTerms);
    try {
      await prepare(server.url, password, folder);
      await welcome(cli, server.url, password, folder);
      await stopped;
    } finally {
      await server.close();
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function inDemoTerms(error: unknown): never {
  if (!(error instanceof Error)) throw error;
  throw new Error(error.message.replace(/Set ZONEWARDEN_PORT.*/, 'Give another --port.'), { cause: error });
}

/** The sign-in is saved in the demo's own folder, so that the person's real ones stay as they are. */
async function prepare(url: string, password: string, folder: string): Promise<void> {
  const client = new Zonewarden({ url });
  const { token } = await client.sessions.signIn({ username: 'admin', password, channel: 'cli' });
  await fillSample(client.withToken(token), password);
  new CredentialsFile({ ZONEWARDEN_CONFIG_DIR: folder }).save(url, token);
}

async function welcome({ output, surroundings }: Cli, url: string, password: string, folder: string): Promise<void> {
  const accounts = await aligned(ACCOUNTS.map(({ username, access }) => [username, access]));
  const tokens = ['ZONEWARDEN_TOKEN', 'ZONEWARDEN_TOKEN_FILE'].filter((name) => surroundings.env[name]);
  output.result({ url, password, accounts: ACCOUNTS, configDir: folder }, [
    `The demo is listening on ${url} (the console is there, and the API description at /docs)`,
    '',
    `Accounts, all with the password ${password}`,
    ...accounts.map((line) => `  ${line}`),
    '',
    'In another terminal, this signs you in as admin:',
    ...tokens.map((name) => `  unset ${name}`),
    `  export ZONEWARDEN_URL=${url} ZONEWARDEN_CONFIG_DIR='${folder.replaceAll("'", `'\\''`)}'`,
    '',
    'Things to try:',
    ...THINGS_TO_TRY.map((line) => `  zonewarden ${line}`),
    '',
    'Ctrl-C stops the demo and removes its data.',
  ]);
}
