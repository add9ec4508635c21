import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { heldRoles } from '../users/user-fields.js';

export function addMembers(parent: Command, cli: Cli): void {
  const group = define(parent, 'member', "Manage an organization's members", 'organization member add London ada');

  defineList(
    group,
    'list <organization>',
    'List the members and their roles',
    'organization member list London',
  ).action((organization: string, flags: ListFlags) =>
    cli.output.list(
      'members',
      listed(flags, (page) => cli.client.members.list(organization, page)),
      {
        USERNAME: (member) => member.username,
        GUEST: (member) => member.guest,
        ROLES: heldRoles,
      },
    ),
  );

  define(group, 'view <organization> <user>', 'Show a member', 'organization member view London ada').action(
    async (organization: string, user: string) => {
      const member = await cli.client.members.get(organization, user);
      const { username, guest, id, version } = member;
      await cli.output.details(member, {
        Username: username,
        Guest: guest,
        Roles: heldRoles(member),
        Id: id,
        Version: version,
      });
    },
  );

  defineChange(
    group,
    'add <organization> <user>',
    'Add a member, with no role',
    'organization member add London ada',
  ).action((organization: string, user: string) =>
    cli.change({
      send: (options) => cli.client.members.add(organization, user, options),
      done: `${user} is a member of ${organization}.`,
    }),
  );

  defineChange(
    group,
    'remove <organization> <user>',
    'Remove a member, with all their roles there',
    'organization member remove London ada',
  )
    .addOption(ifVersionOption())
    .action((organization: string, user: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Remove ${user} from ${organization}, with all their roles there?`,
        send: (options) => cli.client.members.remove(organization, user, { ...options, ifMatch: ifVersion }),
        done: `${user} is not a member of ${organization}.`,
      }),
    );
}
