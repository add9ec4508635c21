import type { Command } from 'commander';
import type { ZoneChanges, ZoneNetworks } from '#client';
import { addZoneUsers } from '../access/reach.js';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifAny, ifVersionOption, requireEdit, type VersionFlag, withNetworkLists } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { locateZone, splitZone } from './zone-address.js';

interface ZoneFlags extends ZoneNetworks, VersionFlag {
  readonly name?: string;
  readonly description?: string;
}

function withSettings(command: Command): Command {
  command.option('--description <text>', 'what the zone is');
  return withNetworkLists(command, ['known', 'eligible', 'internal', 'avoid']);
}

function settingsOf({ description, known, eligible, internal, avoid }: ZoneFlags): ZoneChanges {
  return { description, networks: ifAny({ known, eligible, internal, avoid }) };
}

export function zoneGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'zone',
    'Manage zones, which are named Organization/Zone',
    'zone create London/Campus --known 10.1.0.0/16',
    'zone users London/Campus',
  );

  defineList(group, 'list [organization]', 'List the zones that you can view', 'zone list', 'zone list London').action(
    (organization: string | undefined, flags: ListFlags) => {
      const { zones } = cli.client;
      const found = listed(flags, (page) =>
        organization === undefined ? zones.listAll(page) : zones.list(organization, page),
      );
      return cli.output.list('zones', found, {
        ZONE: (zone) => `${zone.organization}/${zone.name}`,
        DEFAULT: (zone) => zone.isDefault,
        DESCRIPTION: (zone) => zone.description,
      });
    },
  );

  define(group, 'view <zone>', 'Show a zone and its network lists', 'zone view London/Campus').action(
    async (address: string) => {
      const zone = await cli.client.zones.get(...(await locateZone(cli.client, address)));
      await cli.output.details(zone, {
        Name: zone.name,
        Organization: zone.organization,
        Description: zone.description,
        Default: zone.isDefault,
        Known: zone.networks.known,
        Eligible: zone.networks.eligible,
        Internal: zone.networks.internal,
        Avoid: zone.networks.avoid,
        Id: zone.id,
        Version: zone.version,
      });
    },
  );

  withSettings(
    defineChange(group, 'create <zone>', 'Create a zone', 'zone create London/Campus --known 10.1.0.0/16,10.2.0.0/16'),
  ).action((address: string, flags: ZoneFlags) => {
    const [organization, name] = splitZone(address);
    return cli.change({
      send: (options) => cli.client.zones.create(organization, { ...settingsOf(flags), name }, options),
      done: `Created zone ${address}.`,
    });
  });

  withSettings(
    defineChange(
      group,
      'edit <zone>',
      'Rename or configure a zone',
      'zone edit London/Campus --name Offices --avoid ""',
    ),
  )
    .option('--name <name>', 'a new name, without the organization')
    .addOption(ifVersionOption())
    .action(async (address: string, flags: ZoneFlags) => {
      const changes = { ...settingsOf(flags), name: flags.name };
      requireEdit(changes);
      const at = await locateZone(cli.client, address);
      await cli.change({
        send: (options) => cli.client.zones.update(...at, changes, { ...options, ifMatch: flags.ifVersion }),
        done: `Edited zone ${address}.`,
      });
    });

  defineChange(
    group,
    'move <zone> <organization>',
    'Move a zone to another organization',
    'zone move London/Campus "New York" --dry-run',
  )
    .addOption(ifVersionOption())
    .action(async (address: string, organization: string, { ifVersion }: VersionFlag) => {
      const at = await locateZone(cli.client, address);
      await cli.change({
        send: (options) => cli.client.zones.update(...at, { organization }, { ...options, ifMatch: ifVersion }),
        done: `Moved zone ${address} to ${organization}.`,
      });
    });

  defineChange(group, 'delete <zone>', 'Delete a zone and its collectors', 'zone delete London/Campus')
    .addOption(ifVersionOption())
    .action(async (address: string, { ifVersion }: VersionFlag) => {
      const at = await locateZone(cli.client, address);
      await cli.change({
        confirm: `Delete zone ${address} and its collectors?`,
        send: (options) => cli.client.zones.delete(...at, { ...options, ifMatch: ifVersion }),
        done: `Deleted zone ${address}.`,
      });
    });

  addZoneUsers(group, cli);
}
