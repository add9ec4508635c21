import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';

export function addSuperuser(user: Command, cli: Cli): void {
  const group = define(user, 'superuser', 'Set or clear the superuser flag', 'user superuser grant ada');

  defineChange(group, 'grant <user>', 'Make a user a superuser', 'user superuser grant ada').action((name: string) =>
    cli.change({
      send: (options) => cli.client.users.grantSuperuser(name, options),
      done: `${name} is a superuser.`,
    }),
  );

  defineChange(group, 'revoke <user>', 'Clear the flag, unless it is the last', 'user superuser revoke ada').action(
    (name: string) =>
      cli.change({
        confirm: `Take the superuser flag from ${name}?`,
        send: (options) => cli.client.users.revokeSuperuser(name, options),
        done: `${name} is not a superuser.`,
      }),
  );
}
