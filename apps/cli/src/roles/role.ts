import type { Command } from 'commander';
import type { NewRole, RoleChanges } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { commaList, ifVersionOption, requireEdit, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { addGrants } from './grants.js';
import { addPermissions } from './permission.js';

const CREATE_EXAMPLE = 'role create Analyst --permissions VIEW_ZONE,EXPORT_REPORTS';

export function roleGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'role',
    'Grant and revoke roles, and define roles and permissions',
    'role grant ada Viewer London',
    CREATE_EXAMPLE,
  );

  addGrants(group, cli);

  defineList(group, 'list', 'List the roles', 'role list').action((flags: ListFlags) =>
    cli.output.list(
      'roles',
      listed(flags, (page) => cli.client.roles.list(page)),
      {
        NAME: (role) => role.name,
        'BUILT-IN': (role) => role.builtIn,
        PERMISSIONS: (role) => role.permissions,
      },
    ),
  );

  define(group, 'view <role>', 'Show a role', 'role view Manager').action(async (reference: string) => {
    const role = await cli.client.roles.get(reference);
    const { name, builtIn, permissions, id, version } = role;
    await cli.output.details(role, {
      Name: name,
      'Built-in': builtIn,
      Permissions: permissions,
      Id: id,
      Version: version,
    });
  });

  defineChange(group, 'create <name>', 'Define a role', CREATE_EXAMPLE)
    .requiredOption('--permissions <permissions>', 'what it carries, with commas', commaList)
    .action((name: string, { permissions }: Omit<NewRole, 'name'>) =>
      cli.change({
        send: (options) => cli.client.roles.create({ name, permissions }, options),
        done: `Created role ${name}.`,
      }),
    );

  defineChange(
    group,
    'edit <role>',
    'Rename a custom role, or set its permissions',
    'role edit Analyst --permissions VIEW_ZONE --dry-run',
  )
    .option('--name <name>', 'a new name')
    .option('--permissions <permissions>', 'all that it carries, with commas', commaList)
    .addOption(ifVersionOption())
    .action((role: string, { name, permissions, ifVersion }: RoleChanges & VersionFlag) => {
      const changes = { name, permissions };
      requireEdit(changes);
      return cli.change({
        send: (options) => cli.client.roles.update(role, changes, { ...options, ifMatch: ifVersion }),
        done: `Edited role ${name ?? role}.`,
      });
    });

  defineChange(group, 'delete <role>', 'Delete a custom role that nobody holds', 'role delete Analyst')
    .addOption(ifVersionOption())
    .action((role: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete role ${role}?`,
        send: (options) => cli.client.roles.delete(role, { ...options, ifMatch: ifVersion }),
        done: `Deleted role ${role}.`,
      }),
    );

  addPermissions(group, cli);
}
