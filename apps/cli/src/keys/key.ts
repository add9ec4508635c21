import { type Command, Option } from 'commander';
import type { CreatedKey, Scope } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { choicesOption, expiresOption } from '../input/options.js';
import { defineList, listed, type ListFlags } from '../listing.js';
import { findKey, keyRingOf, type OwnerFlags, ownReference } from './key-ring.js';

const SCOPES: readonly Scope[] = ['check', 'events', 'metrics'];
const CREATE_EXAMPLES = ['key create laptop --expires 90d', 'key create gateway --service --scopes check,metrics'];

interface CreateFlags {
  readonly service?: boolean;
  readonly scopes?: readonly Scope[];
  readonly expires?: string;
}

function withOwner(command: Command): Command {
  return command
    .option('--service', "the installation's service keys, instead of your API keys")
    .addOption(new Option('--user <user>', "this user's API keys").conflicts('service'));
}

export function keyGroup(program: Command, cli: Cli): void {
  const group = define(program, 'key', 'Manage API keys and service keys', ...CREATE_EXAMPLES);

  withOwner(defineList(group, 'list', 'List keys', 'key list', 'key list --service')).action(
    async (flags: ListFlags & OwnerFlags) => {
      const ring = await keyRingOf(cli.client, flags);
      await cli.output.list(
        'keys',
        listed(flags, (page) => ring.list(page)),
        {
          NAME: (key) => key.name,
          ...(flags.service && { SCOPES: (key) => key.scopes }),
          CREATED: (key) => key.createdAt,
          EXPIRES: (key) => key.expiresAt ?? 'never',
          ID: (key) => key.id,
        },
      );
    },
  );

  defineChange(group, 'create <name>', 'Create a key, and print its token once', ...CREATE_EXAMPLES)
    .option('--service', 'a service key, instead of an API key that acts as you')
    .addOption(choicesOption('--scopes <scopes>', 'what a service key may do, with commas', SCOPES))
    .addOption(expiresOption('the key ends'))
    .action((name: string, flags: CreateFlags) => createKey(cli, name, flags));

  withOwner(
    defineChange(
      group,
      'revoke <key>',
      'Revoke a key, by name or id',
      'key revoke laptop',
      'key revoke gateway --service',
    ),
  ).action(async (reference: string, flags: OwnerFlags) => {
    const ring = await keyRingOf(cli.client, flags);
    const { id, name } = await findKey(ring, reference);
    await cli.change({
      confirm: `Revoke key ${name}?`,
      send: (options) => ring.revoke(id, options),
      done: `Revoked key ${name}.`,
    });
  });
}

async function createKey(cli: Cli, name: string, { service, scopes, expires }: CreateFlags): Promise<void> {
  if (Boolean(service) !== Boolean(scopes)) throw new Error('--service and --scopes go together.');
  const { client } = cli;
  const key = { name, expiresAt: expires };
  await cli.change<CreatedKey>({
    send: async (options) =>
      scopes
        ? client.serviceKeys.create({ ...key, scopes }, options)
        : client.apiKeys.create(await ownReference(client), key, options),
    done({ id, token }) {
      if (token === undefined) throw new Error(`The key was made, but its token was lost on the way. Revoke ${id}.`);
      if (!cli.options.json) cli.output.note(`Created key ${name}. Its token is shown only now:`);
      return token;
    },
  });
}
