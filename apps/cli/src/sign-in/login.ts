import type { Command } from 'commander';
import { type Zonewarden, ZonewardenError } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { passwordStdinOption } from '../input/options.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;

export function loginCommand(program: Command, cli: Cli): void {
  define(
    program,
    'login',
    'Sign in to a server',
    'login admin',
    'login ada --url https://access.example.com',
    `printf '%s\\n' "$PASSWORD" | zonewarden login ada --password-stdin`,
    `printf '%s\\n' admin "$NEW_PASSWORD" | zonewarden login admin --password-stdin`,
  )
    .argument('[username]', 'asked for if left out')
    .addOption(passwordStdinOption('read the password from standard input, and a new one from the second line'))
    .action((username: string | undefined, options: { passwordStdin?: boolean }) =>
      login(cli, username, options.passwordStdin === true),
    );
}

async function login(cli: Cli, givenName: string | undefined, fromStdin: boolean): Promise<void> {
  const { connection, output, prompts } = cli;
  const { url } = connection;
  if (givenName === undefined && !prompts.canAsk) throw new Error('Name the user: "zonewarden login <username>".');
  if (url.startsWith('http:') && !LOOPBACK.test(new URL(url).hostname)) {
    output.note(`Warning: ${url} is not https, so the password travels in the clear.`);
  }
  const username = givenName ?? (await prompts.line('Username:')).trim();
  const [password, newPassword] = fromStdin
    ? await prompts.pipedPasswords()
    : [await prompts.password(`Password for ${username} at ${url}:`)];

  const session = await connection.anonymous.sessions.signIn({ username, password, channel: 'cli' });
  const client = connection.anonymous.withToken(session.token);
  try {
    if (session.mustChangePassword) {
      await (fromStdin ? changeAsPiped(client, password, newPassword) : changeByAsking(cli, client, password));
    } else if (newPassword !== undefined) {
      output.note('The password needs no change, so the second line was not used.');
    }
    connection.file.save(url, session.token);
  } catch (error) {
    // Nobody keeps the token, so it should not stay good. The first error is the one to report.
    await client.sessions.signOut({ retries: 0 }).catch(() => undefined);
    throw error;
  }

  const passwordChanged = session.mustChangePassword;
  output.result(
    { url, username, expiresAt: session.expiresAt, passwordChanged },
    `${passwordChanged ? 'Changed the password. ' : ''}Signed in to ${url} as ${username}.`,
  );
  if (connection.givenToken !== undefined) output.note('ZONEWARDEN_TOKEN is set, and is used instead until unset.');
}

async function changeAsPiped(client: Zonewarden, currentPassword: string, newPassword?: string): Promise<void> {
  if (newPassword === undefined) {
    throw new Error('This password is good only for choosing a new one. Give the new one on a second line.');
  }
  await client.me.changePassword({ currentPassword, newPassword });
}

async function changeByAsking({ output, prompts }: Cli, client: Zonewarden, currentPassword: string): Promise<void> {
  output.note('This password is good only for choosing a new one.');
  for (;;) {
    try {
      await client.me.changePassword({ currentPassword, newPassword: await prompts.newPassword() });
      return;
    } catch (error) {
      if (!(error instanceof ZonewardenError) || error.code !== 'invalid-request') throw error;
      output.note(error.detail.replace(/^newPassword\b/, 'The new password'));
    }
  }
}
