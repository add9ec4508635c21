import type { Command } from 'commander';
import type { Cli } from './cli.js';
import { defineChange } from './define.js';

export function recoverCommand(program: Command, cli: Cli): void {
  defineChange(
    program,
    'recover <username>',
    "Give a superuser a new password, with the server's stores and secret in place of a sign-in",
    'recover admin',
    'ZONEWARDEN_DATA_DIR=/var/lib/zonewarden zonewarden recover admin --yes',
  ).action(async (username: string) => {
    const { readSettings, recover } = await import('#server');
    const settings = readSettings(cli.surroundings.env);
    if (cli.options.dryRun) {
      const { revision } = await recover(settings, username, true);
      cli.output.result({ revision, dryRun: true }, `${username} would get a temporary password. Nothing was changed.`);
      return;
    }
    await cli.confirm(`Replace the password of ${username}, and end their sign-ins and API keys?`);
    const recovered = await recover(settings, username, false);
    cli.output.result(recovered, [
      `The temporary password of ${username} is: ${recovered.password ?? ''}`,
      `Choose a new one with: zonewarden login ${username}`,
    ]);
  });
}
