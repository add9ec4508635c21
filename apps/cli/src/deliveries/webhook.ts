import { type Command, Option } from 'commander';
import type { CreatedWebhook, RotatedSecret } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { commaList, ifVersionOption, requireEdit, type VersionFlag, wholeNumber } from '../input/options.js';
import { listed, type ListFlags } from '../listing.js';
import { endpointCommands, limitOption, statusFields } from './endpoint.js';

const CREATE_EXAMPLE =
  "webhook create https://hooks.example.com/access --org Organization1 --types 'zonewarden.role.*'";

const typesOption = (): Option =>
  new Option('--types <types>', 'types of event, with commas; an empty list means all').argParser(commaList);

const orAll = (types: string[] | undefined): string[] | null | undefined => (types?.length === 0 ? null : types);

function shownOnce(cli: Cli, id: string, done: string, { secret }: RotatedSecret): string {
  if (secret === undefined) throw new Error(`The secret was lost on the way. Run "zonewarden webhook rotate ${id}".`);
  if (!cli.options.json) cli.output.note(`${done} Its secret is shown only now:`);
  return secret;
}

export function webhookGroup(program: Command, cli: Cli): void {
  const group = define(program, 'webhook', 'Have events posted to a URL', CREATE_EXAMPLE);

  define(group, 'list', 'List the webhooks that you manage', 'webhook list')
    .addOption(limitOption())
    .action((flags: ListFlags) =>
      cli.output.list(
        'webhooks',
        listed(flags, (page) => cli.client.webhooks.list(page)),
        {
          ID: (webhook) => webhook.id,
          URL: (webhook) => webhook.url,
          ORGANIZATION: (webhook) => webhook.organization ?? '(all)',
          STATE: (webhook) => webhook.status.state,
          POSITION: (webhook) => webhook.status.position,
        },
      ),
    );

  define(group, 'view <id>', 'Show a webhook and its status', 'webhook view <id>').action(async (id: string) => {
    const webhook = await cli.client.webhooks.get(id);
    await cli.output.details(webhook, {
      URL: webhook.url,
      Organization: webhook.organization ?? '(all)',
      Types: webhook.types ?? '(all)',
      Owner: webhook.owner,
      ...statusFields(webhook.status),
      Id: webhook.id,
      Version: webhook.version,
    });
  });

  defineChange(group, 'create <url>', 'Add a webhook, and print its secret once', CREATE_EXAMPLE)
    .option('--org <organization>', 'whose events it gets; only a superuser can leave it out')
    .addOption(typesOption())
    .action((url: string, { org, types }: { org?: string; types?: string[] }) =>
      cli.change<CreatedWebhook>({
        send: (options) => cli.client.webhooks.create({ url, organization: org, types: orAll(types) }, options),
        done: (created) => shownOnce(cli, created.id, `Created webhook ${created.id}.`, created),
      }),
    );

  defineChange(group, 'edit <id>', "Change a webhook's URL or types", 'webhook edit <id> --to https://example.com/new')
    .option('--to <url>', 'a new URL, which makes you the owner')
    .addOption(typesOption())
    .addOption(ifVersionOption())
    .action((id: string, { to, types, ifVersion }: { to?: string; types?: string[] } & VersionFlag) => {
      const changes = { url: to, types: orAll(types) };
      requireEdit(changes);
      return cli.change({
        send: (options) => cli.client.webhooks.update(id, changes, { ...options, ifMatch: ifVersion }),
        done: `Edited webhook ${id}.`,
      });
    });

  defineChange(group, 'rotate <id>', 'Make a new secret, and print it once', 'webhook rotate <id> --overlap-minutes 60')
    .option('--overlap-minutes <minutes>', 'how long the old secret signs too, instead of a day', wholeNumber(0))
    .action((id: string, { overlapMinutes }: { overlapMinutes?: number }) =>
      cli.change<RotatedSecret>({
        send: (options) => cli.client.webhooks.rotateSecret(id, { overlapMinutes }, options),
        done: (rotated) => shownOnce(cli, id, `Rotated webhook ${id}.`, rotated),
      }),
    );

  endpointCommands(group, cli, 'webhook', (client) => client.webhooks);
}
