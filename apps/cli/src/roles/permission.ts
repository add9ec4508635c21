import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { defineList, listed, type ListFlags } from '../listing.js';

const CREATE_EXAMPLE = 'role permission create EXPORT_REPORTS --description "Download reports"';

export function addPermissions(role: Command, cli: Cli): void {
  const group = define(role, 'permission', 'List and define what roles can carry', CREATE_EXAMPLE);

  defineList(group, 'list', 'List the permissions', 'role permission list').action((flags: ListFlags) =>
    cli.output.list(
      'permissions',
      listed(flags, (page) => cli.client.permissions.list(page)),
      {
        NAME: (permission) => permission.name,
        REACH: (permission) => permission.reach,
        'BUILT-IN': (permission) => permission.builtIn,
        DESCRIPTION: (permission) => permission.description,
      },
    ),
  );

  defineChange(group, 'create <name>', 'Define a permission', CREATE_EXAMPLE)
    .option('--description <text>', 'what it allows')
    .action((name: string, { description }: { description?: string }) =>
      cli.change({
        send: (options) => cli.client.permissions.create({ name, description }, options),
        done: `Created permission ${name}.`,
      }),
    );

  defineChange(
    group,
    'delete <permission>',
    'Delete a custom permission that nothing uses',
    'role permission delete EXPORT_REPORTS',
  ).action((permission: string) =>
    cli.change({
      confirm: `Delete permission ${permission}?`,
      send: (options) => cli.client.permissions.delete(permission, options),
      done: `Deleted permission ${permission}.`,
    }),
  );
}
