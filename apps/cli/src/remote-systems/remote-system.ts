import { type Command, Option } from 'commander';
import type { NewRemoteSystem, RemoteSystemChanges, RemoteSystemKind } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, requireEdit, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';

const KINDS: readonly RemoteSystemKind[] = ['scout', 'portal'];
const CREATE_EXAMPLE = 'remote-system create Scout1 --kind scout --address scout1.example.com';

const kindOption = (): Option => new Option('--kind <kind>', 'what it is').choices(KINDS);
const addressOption = (): Option => new Option('--address <host>', 'an IP address or a DNS name');

export function remoteSystemGroup(program: Command, cli: Cli): void {
  const group = define(program, 'remote-system', 'Manage scouts and portals', CREATE_EXAMPLE);

  defineList(group, 'list', 'List the remote systems', 'remote-system list').action((flags: ListFlags) =>
    cli.output.list(
      'remote systems',
      listed(flags, (page) => cli.client.remoteSystems.list(page)),
      {
        NAME: (system) => system.name,
        KIND: (system) => system.kind,
        ADDRESS: (system) => system.address,
      },
    ),
  );

  define(group, 'view <remote-system>', 'Show a remote system', 'remote-system view Scout1').action(
    async (reference: string) => {
      const system = await cli.client.remoteSystems.get(reference);
      const { name, kind, address, id, version } = system;
      await cli.output.details(system, { Name: name, Kind: kind, Address: address, Id: id, Version: version });
    },
  );

  defineChange(group, 'create <name>', 'Add a remote system', CREATE_EXAMPLE)
    .addOption(kindOption().makeOptionMandatory())
    .addOption(addressOption().makeOptionMandatory())
    .action((name: string, { kind, address }: Omit<NewRemoteSystem, 'name'>) =>
      cli.change({
        send: (options) => cli.client.remoteSystems.create({ name, kind, address }, options),
        done: `Created remote system ${name}.`,
      }),
    );

  defineChange(
    group,
    'edit <remote-system>',
    'Rename or configure a remote system',
    'remote-system edit Scout1 --address 10.0.0.7',
  )
    .option('--name <name>', 'a new name')
    .addOption(kindOption())
    .addOption(addressOption())
    .addOption(ifVersionOption())
    .action((system: string, { name, kind, address, ifVersion }: RemoteSystemChanges & VersionFlag) => {
      const changes = { name, kind, address };
      requireEdit(changes);
      return cli.change({
        send: (options) => cli.client.remoteSystems.update(system, changes, { ...options, ifMatch: ifVersion }),
        done: `Edited remote system ${name ?? system}.`,
      });
    });

  defineChange(group, 'delete <remote-system>', 'Delete one that no collector uses', 'remote-system delete Scout1')
    .addOption(ifVersionOption())
    .action((system: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete remote system ${system}?`,
        send: (options) => cli.client.remoteSystems.delete(system, { ...options, ifMatch: ifVersion }),
        done: `Deleted remote system ${system}.`,
      }),
    );
}
