import type { Command } from 'commander';
import { ZonewardenError } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';

export function logoutCommand(program: Command, cli: Cli): void {
  define(program, 'logout', 'End the saved sign-in, and forget its token', 'logout').action(() => logout(cli));
}

async function logout({ connection, output }: Cli): Promise<void> {
  const { url, file } = connection;
  const token = file.tokenFor(url);
  if (token === undefined) throw new Error(`There is no saved sign-in to ${url}.`);
  file.forget(url);
  try {
    await connection.anonymous.withToken(token).sessions.signOut();
  } catch (error) {
    if (!(error instanceof ZonewardenError && error.code === 'unauthenticated')) {
      const why = error instanceof Error ? error.message : String(error);
      throw new Error(`The token is forgotten here, but stays good until it expires. ${why}`, { cause: error });
    }
  }
  output.result({ url }, `Signed out of ${url}.`);
  if (connection.givenToken !== undefined) output.note('ZONEWARDEN_TOKEN is set, and is still used.');
}
