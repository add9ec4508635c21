import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { defineChange } from '../define.js';
import { expiresOption } from '../input/options.js';

export function addGrants(group: Command, cli: Cli): void {
  defineChange(
    group,
    'grant <user> <role> <organization>',
    'Grant a role in an organization',
    'role grant ada Viewer London',
    'role grant ada Manager "New York" --expires 8h',
  )
    .addOption(expiresOption('the grant ends'))
    .action((user: string, role: string, organization: string, { expires }: { expires?: string }) =>
      cli.change({
        send: (options) => cli.client.members.grant(organization, user, role, { ...options, expiresAt: expires }),
        done: `${user} holds ${role} in ${organization}${expires === undefined ? '' : ` until ${expires}`}.`,
      }),
    );

  defineChange(
    group,
    'revoke <user> <role> <organization>',
    'Revoke a role; the user stays a member',
    'role revoke ada Viewer London --dry-run',
  ).action((user: string, role: string, organization: string) =>
    cli.change({
      send: (options) => cli.client.members.revoke(organization, user, role, options),
      done: `${user} does not hold ${role} in ${organization}.`,
    }),
  );
}
