import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, type VersionFlag } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { addMembers } from './member.js';

export function organizationGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'organization',
    'Manage organizations and their members',
    'organization create London',
    'org member list London',
  ).alias('org');

  defineList(group, 'list', 'List the organizations that you can see', 'organization list').action((flags: ListFlags) =>
    cli.output.list(
      'organizations',
      listed(flags, (page) => cli.client.organizations.list(page)),
      {
        NAME: (organization) => organization.name,
        DEFAULT: (organization) => organization.isDefault,
        ID: (organization) => organization.id,
      },
    ),
  );

  define(group, 'view <organization>', 'Show an organization', 'organization view London').action(
    async (reference: string) => {
      const organization = await cli.client.organizations.get(reference);
      const { name, isDefault, id, version } = organization;
      await cli.output.details(organization, { Name: name, Default: isDefault, Id: id, Version: version });
    },
  );

  defineChange(group, 'create <name>', 'Create an organization', 'organization create "New York"').action(
    (name: string) =>
      cli.change({
        send: (options) => cli.client.organizations.create({ name }, options),
        done: `Created organization ${name}.`,
      }),
  );

  defineChange(group, 'edit <organization>', 'Rename an organization', 'organization edit Organization1 --name London')
    .requiredOption('--name <name>', 'a new name')
    .addOption(ifVersionOption())
    .action((organization: string, { name, ifVersion }: VersionFlag & { name: string }) =>
      cli.change({
        send: (options) => cli.client.organizations.update(organization, { name }, { ...options, ifMatch: ifVersion }),
        done: `Renamed organization ${organization} to ${name}.`,
      }),
    );

  defineChange(group, 'delete <organization>', 'Delete an organization that has no zones', 'organization delete London')
    .addOption(ifVersionOption())
    .action((organization: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete organization ${organization}, and end its memberships?`,
        send: (options) => cli.client.organizations.delete(organization, { ...options, ifMatch: ifVersion }),
        done: `Deleted organization ${organization}.`,
      }),
    );

  addMembers(group, cli);
}
