import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, requireEdit, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { locateZone } from '../zones/zone-address.js';
import { type SettingFlags, settingsOf, withSettings } from './collector-settings.js';

const CREATE_EXAMPLE = 'collector create London/Campus Nightly --methods host,port --target 10.1.0.0/16';

export function collectorGroup(program: Command, cli: Cli): void {
  const group = define(program, 'collector', 'Manage the discovery settings in a zone', CREATE_EXAMPLE);

  defineList(group, 'list <zone>', "List a zone's collectors", 'collector list London/Campus').action(
    async (zone: string, flags: ListFlags) => {
      const at = await locateZone(cli.client, zone);
      await cli.output.list(
        'collectors',
        listed(flags, (page) => cli.client.collectors.list(...at, page)),
        {
          NAME: (collector) => collector.name,
          ENABLED: (collector) => collector.enabled,
          RESCAN: (collector) => `${collector.rescanMinutes} min`,
          'REMOTE SYSTEM': (collector) => collector.remoteSystem,
          METHODS: (collector) => collector.methods,
        },
      );
    },
  );

  define(group, 'view <zone> <collector>', 'Show a collector', 'collector view London/Campus Nightly').action(
    async (zone: string, name: string) => {
      const collector = await cli.client.collectors.get(...(await locateZone(cli.client, zone)), name);
      await cli.output.details(collector, {
        Name: collector.name,
        Enabled: collector.enabled,
        Rescan: `${collector.rescanMinutes} min`,
        'Remote system': collector.remoteSystem,
        Methods: collector.methods,
        Target: collector.networks.target,
        Avoid: collector.networks.avoid,
        Stop: collector.networks.stop,
        Id: collector.id,
        Version: collector.version,
      });
    },
  );

  withSettings(defineChange(group, 'create <zone> <name>', 'Create a collector', CREATE_EXAMPLE)).action(
    async (zone: string, name: string, flags: SettingFlags) => {
      const at = await locateZone(cli.client, zone);
      await cli.change({
        send: (options) => cli.client.collectors.create(...at, { ...settingsOf(flags), name }, options),
        done: `Created collector ${name} in ${zone}.`,
      });
    },
  );

  withSettings(
    defineChange(
      group,
      'edit <zone> <collector>',
      'Rename or configure a collector',
      'collector edit London/Campus Nightly --disabled',
    ),
  )
    .option('--name <name>', 'a new name')
    .addOption(ifVersionOption())
    .action(async (zone: string, name: string, flags: SettingFlags & VersionFlag & { name?: string }) => {
      const changes = { ...settingsOf(flags), name: flags.name };
      requireEdit(changes);
      const at = await locateZone(cli.client, zone);
      await cli.change({
        send: (options) => cli.client.collectors.update(...at, name, changes, { ...options, ifMatch: flags.ifVersion }),
        done: `Edited collector ${flags.name ?? name} in ${zone}.`,
      });
    });

  defineChange(group, 'delete <zone> <collector>', 'Delete a collector', 'collector delete London/Campus Nightly')
    .addOption(ifVersionOption())
    .action(async (zone: string, name: string, { ifVersion }: VersionFlag) => {
      const at = await locateZone(cli.client, zone);
      await cli.change({
        confirm: `Delete collector ${name} in ${zone}?`,
        send: (options) => cli.client.collectors.delete(...at, name, { ...options, ifMatch: ifVersion }),
        done: `Deleted collector ${name} in ${zone}.`,
      });
    });
}
