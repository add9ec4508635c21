import { type Command, Option } from 'commander';
import { type AsOfFlag, asOfOption } from '../audit/moments.js';
import type { Cli } from '../cli.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { locateZone } from '../zones/zone-address.js';
import { reasonText } from './reasons.js';

interface ReachFlags extends ListFlags, AsOfFlag {
  readonly permission?: string;
  readonly operation?: string;
}

function defineReach(parent: Command, usage: string, summary: string, example: string): Command {
  return defineList(parent, usage, summary, example, `${example} --permission MANAGE_ZONES`)
    .addOption(asOfOption())
    .option('--permission <permission>', 'with this permission instead of VIEW_ZONE')
    .addOption(new Option('--operation <operation>', 'with what this operation needs').conflicts('permission'));
}

export function addUserZones(user: Command, cli: Cli): void {
  defineReach(user, 'zones <user>', 'List the zones that a user can reach, and why', 'user zones ada').action(
    (name: string, { permission, operation, asOf, ...flags }: ReachFlags) =>
      cli.output.list(
        'zones',
        listed(flags, (page) => cli.client.reach.zones(name, { ...page, permission, operation, asOf })),
        {
          ZONE: (zone) => `${zone.organization}/${zone.name}`,
          REASON: (zone) => reasonText(zone.reason),
        },
      ),
  );
}

export function addZoneUsers(zone: Command, cli: Cli): void {
  defineReach(zone, 'users <zone>', 'List the users who can reach a zone, and why', 'zone users London/Campus').action(
    async (address: string, { permission, operation, asOf, ...flags }: ReachFlags) => {
      const at = await locateZone(cli.client, address);
      const users = listed(flags, (page) => cli.client.reach.users(...at, { ...page, permission, operation, asOf }));
      await cli.output.list('users', users, {
        USERNAME: (user) => user.username,
        REASON: (user) => reasonText(user.reason),
      });
    },
  );
}
