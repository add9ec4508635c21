import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';

const SET_EXAMPLE = 'operation set reports.export VIEW_ZONE';

export function operationGroup(program: Command, cli: Cli): void {
  const group = define(program, 'operation', 'Manage named APIs and the permission that each needs', SET_EXAMPLE);

  defineList(group, 'list', 'List the operations', 'operation list --search reports.').action((flags: ListFlags) =>
    cli.output.list(
      'operations',
      listed(flags, (page) => cli.client.operations.list(page)),
      {
        NAME: (operation) => operation.name,
        PERMISSION: (operation) => operation.permission,
        'BUILT-IN': (operation) => operation.builtIn,
      },
    ),
  );

  define(group, 'view <operation>', 'Show an operation', 'operation view reports.export').action(
    async (name: string) => {
      const operation = await cli.client.operations.get(name);
      await cli.output.details(operation, {
        Name: operation.name,
        Permission: operation.permission,
        'Built-in': operation.builtIn,
        'Declared permission': operation.declaredPermission,
        Id: operation.id,
        Version: operation.version,
      });
    },
  );

  // The API's default is NONE. Here it must be typed, so that a forgotten word cannot open an operation to everyone.
  defineChange(group, 'set <operation>', 'Register an operation, or set its permission', SET_EXAMPLE)
    .argument('<permission>', 'NONE opens it to every user, and NO_ACCESS closes it to all')
    .addOption(ifVersionOption())
    .action((operation: string, permission: string, { ifVersion }: VersionFlag) =>
      cli.change({
        send: (options) => cli.client.operations.set(operation, { permission }, { ...options, ifMatch: ifVersion }),
        done: `Operation ${operation} needs ${permission}.`,
      }),
    );

  defineChange(group, 'delete <operation>', 'Delete a registered operation', 'operation delete reports.export')
    .addOption(ifVersionOption())
    .action((operation: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete operation ${operation}?`,
        send: (options) => cli.client.operations.delete(operation, { ...options, ifMatch: ifVersion }),
        done: `Deleted operation ${operation}.`,
      }),
    );
}
