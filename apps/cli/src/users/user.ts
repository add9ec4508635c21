import type { Command } from 'commander';
import { addUserZones } from '../access/reach.js';
import { addErase } from '../audit/erase.js';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, orCleared, requireEdit, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { addCreateUser } from './create-user.js';
import { addPassword } from './password.js';
import { addSuperuser } from './superuser.js';
import { userFields } from './user-fields.js';

interface EditFlags extends VersionFlag {
  readonly username?: string;
  readonly fullName?: string;
  readonly email?: string;
  readonly home?: string;
}

export function userGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'user',
    'Manage users, their passwords and the superuser flag',
    'user create ada --organization London --role Viewer --ask-password',
    'user superuser grant ada',
  );

  defineList(group, 'list', 'List the users that you can see', 'user list --search ad').action((flags: ListFlags) =>
    cli.output.list(
      'users',
      listed(flags, (page) => cli.client.users.list(page)),
      {
        USERNAME: (user) => user.username,
        'FULL NAME': (user) => user.fullName,
        EMAIL: (user) => user.email,
        HOME: (user) => user.home,
        ENABLED: (user) => user.enabled,
        SUPERUSER: (user) => user.superuser,
      },
    ),
  );

  define(group, 'view <user>', 'Show a user and their roles', 'user view ada').action(async (name: string) => {
    const user = await cli.client.users.get(name);
    await cli.output.details(user, userFields(user));
  });

  addCreateUser(group, cli);

  defineChange(group, 'edit <user>', 'Rename a user, or change their details', 'user edit ada --email ada@example.com')
    .option('--username <username>', 'a new username')
    .option('--full-name <text>', 'the full name; "" clears it')
    .option('--email <address>', 'the email address; "" clears it')
    .option('--home <organization>', 'the organization whose Managers control the account; "" clears it')
    .addOption(ifVersionOption())
    .action((user: string, { username, fullName, email, home, ifVersion }: EditFlags) => {
      const changes = { username, fullName: orCleared(fullName), email: orCleared(email), home: orCleared(home) };
      requireEdit(changes);
      return cli.change({
        send: (options) => cli.client.users.update(user, changes, { ...options, ifMatch: ifVersion }),
        done: `Edited user ${username ?? user}.`,
      });
    });

  defineChange(group, 'disable <user>', 'Deny a user everything, and end their sign-ins', 'user disable ada').action(
    (user: string) =>
      cli.change({
        send: (options) => cli.client.users.update(user, { enabled: false }, options),
        done: `${user} is disabled.`,
      }),
  );

  defineChange(group, 'enable <user>', 'Let a disabled user back in', 'user enable ada').action((user: string) =>
    cli.change({
      send: (options) => cli.client.users.update(user, { enabled: true }, options),
      done: `${user} is enabled.`,
    }),
  );

  defineChange(group, 'delete <user>', 'Delete a user', 'user delete ada --dry-run', 'user delete ada --yes')
    .addOption(ifVersionOption())
    .action((user: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete user ${user}?`,
        send: (options) => cli.client.users.delete(user, { ...options, ifMatch: ifVersion }),
        done: `Deleted user ${user}.`,
      }),
    );

  addErase(group, cli);
  addPassword(group, cli);
  addSuperuser(group, cli);
  addUserZones(group, cli);
}
