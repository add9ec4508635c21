import type { Command } from 'commander';
import type { RightsOptions } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';

export function rightsCommand(program: Command, cli: Cli): void {
  define(program, 'rights', 'Show what you may do', 'rights --organization London')
    .option('--organization <organization>', 'only what you may do there')
    .option('--user <user>', 'also what you may do to this user')
    .action(async ({ organization, user }: RightsOptions) => {
      const rights = await cli.client.me.rights({ organization, user });
      await cli.output.details(rights, {
        Superuser: rights.superuser,
        Permissions: rights.permissions,
        Operations: rights.operations,
        'Edit the user': rights.user?.control,
        'Rename the user': rights.user?.rename,
        'Set their password': rights.user?.setPassword,
      });
    });
}
