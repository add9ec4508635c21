import type { Command } from 'commander';
import type { FirstGrant } from '#client';
import type { Cli } from '../cli.js';
import { defineChange } from '../define.js';
import { expiresOption, passwordStdinOption, repeated } from '../input/options.js';
import { permanentOption } from './password.js';

interface CreateFlags {
  readonly fullName?: string;
  readonly email?: string;
  readonly organization?: string;
  readonly role?: readonly string[];
  readonly expires?: string;
  readonly askPassword?: boolean;
  readonly passwordStdin?: boolean;
  readonly permanent?: boolean;
}

export function addCreateUser(group: Command, cli: Cli): void {
  defineChange(
    group,
    'create <username>',
    'Create a user',
    'user create ada --full-name "Ada Lovelace" --organization London --role Viewer --ask-password',
    `printf '%s\\n' "$PASSWORD" | zonewarden user create standby --password-stdin --permanent`,
  )
    .option('--full-name <text>', 'the full name')
    .option('--email <address>', 'the email address')
    .option('--organization <organization>', 'the home organization')
    .option('--role <role>', 'a role to grant there; can be repeated', repeated)
    .addOption(expiresOption('the roles end'))
    .option('--ask-password', 'ask for a first password; by default there is none')
    .addOption(passwordStdinOption().conflicts('askPassword'))
    .addOption(permanentOption())
    .action((username: string, flags: CreateFlags) => createUser(cli, username, flags));
}

async function createUser(cli: Cli, username: string, flags: CreateFlags): Promise<void> {
  const { client } = cli;
  const { fullName, email, permanent } = flags;
  const grants = grantsOf(flags);
  const hasPassword = flags.askPassword ?? flags.passwordStdin ?? false;
  if (permanent && !hasPassword) throw new Error('--permanent needs --ask-password or --password-stdin.');
  const secret = hasPassword && {
    password: await cli.prompts.passwordToSet(flags.passwordStdin, `Password for ${username}:`),
    temporary: !permanent,
  };
  const withPassword = permanent ? '' : ', who must change the password at the first sign-in';
  await cli.change({
    send: (options) => client.users.create({ username, fullName, email, grants, ...secret }, options),
    done: `Created user ${username}${hasPassword ? withPassword : ', with no password yet'}.`,
  });
}

function grantsOf({ organization, role: roles, expires }: CreateFlags): FirstGrant[] {
  if (expires !== undefined && !roles) throw new Error('--expires needs --role.');
  if (organization !== undefined) {
    return roles?.map((role) => ({ organization, role, expiresAt: expires })) ?? [{ organization }];
  }
  if (roles) throw new Error('--role needs --organization.');
  return [];
}
