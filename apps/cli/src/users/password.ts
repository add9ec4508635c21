import { type Command, Option } from 'commander';
import type { PasswordChange } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { passwordStdinOption } from '../input/options.js';
import type { Prompts } from '../terminal/prompts.js';

interface PasswordFlags {
  readonly passwordStdin?: boolean;
  readonly permanent?: boolean;
}

export function permanentOption(): Option {
  return new Option('--permanent', 'do not make the user change the password');
}

export function addPassword(user: Command, cli: Cli): void {
  const group = define(user, 'password', "Change your password, or set someone else's", 'user password set ada');

  define(
    group,
    'change',
    'Change your own password, which ends your other sign-ins',
    'user password change',
    `printf '%s\\n' "$CURRENT" "$NEW" | zonewarden user password change --password-stdin`,
  )
    .addOption(passwordStdinOption('read the current and the new password from two lines of standard input'))
    .action(async ({ passwordStdin }: PasswordFlags) => {
      const { client } = cli;
      const change = await (passwordStdin ? pipedChange(cli.prompts) : askedChange(cli.prompts));
      cli.output.result(await client.me.changePassword(change), 'Changed your password.');
    });

  define(group, 'set <user>', "Set a user's password, which ends their sign-ins and keys", 'user password set ada')
    .addOption(passwordStdinOption())
    .addOption(permanentOption())
    .action(async (name: string, { passwordStdin, permanent }: PasswordFlags) => {
      const { client } = cli;
      const password = await cli.prompts.passwordToSet(passwordStdin, `New password for ${name}:`);
      cli.output.result(
        await client.users.setPassword(name, { password, temporary: !permanent }),
        `Set the password of ${name}${permanent ? '' : ', who must change it at the next sign-in'}.`,
      );
    });
}

async function askedChange(prompts: Prompts): Promise<PasswordChange> {
  return { currentPassword: await prompts.password('Current password:'), newPassword: await prompts.newPassword() };
}

async function pipedChange(prompts: Prompts): Promise<PasswordChange> {
  const [currentPassword, newPassword, ...rest] = await prompts.pipedPasswords();
  if (newPassword !== undefined && rest.length === 0) return { currentPassword, newPassword };
  throw new Error('--password-stdin expects two lines here: the current password, then the new one.');
}
