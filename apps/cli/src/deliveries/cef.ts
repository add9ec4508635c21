import type { Command } from 'commander';
import type { Created } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, type VersionFlag } from '../input/options.js';
import { listed, type ListFlags } from '../listing.js';
import { endpointCommands, limitOption, statusFields } from './endpoint.js';

const CREATE_EXAMPLE = 'cef create tls://siem.example.com:6514';

export function cefGroup(program: Command, cli: Cli): void {
  const group = define(program, 'cef', 'Send every event to a SIEM, as CEF over syslog', CREATE_EXAMPLE);

  define(group, 'list', 'List the destinations', 'cef list')
    .addOption(limitOption())
    .action((flags: ListFlags) =>
      cli.output.list(
        'CEF destinations',
        listed(flags, (page) => cli.client.cefDestinations.list(page)),
        {
          ID: (destination) => destination.id,
          URL: (destination) => destination.url,
          STATE: (destination) => destination.status.state,
          POSITION: (destination) => destination.status.position,
        },
      ),
    );

  define(group, 'view <id>', 'Show a destination and its status', 'cef view <id>').action(async (reference: string) => {
    const destination = await cli.client.cefDestinations.get(reference);
    const { url, status, id, version } = destination;
    await cli.output.details(destination, { URL: url, ...statusFields(status), Id: id, Version: version });
  });

  defineChange(group, 'create <url>', 'Add a destination: udp://, tcp:// or tls://', CREATE_EXAMPLE).action(
    (url: string) =>
      cli.change<Created>({
        send: (options) => cli.client.cefDestinations.create({ url }, options),
        done: ({ id }) => `Created CEF destination ${id}.`,
      }),
  );

  defineChange(group, 'edit <id>', 'Move a destination, keeping its position', 'cef edit <id> --to tcp://10.0.0.7:514')
    .requiredOption('--to <url>', 'a new URL')
    .addOption(ifVersionOption())
    .action((id: string, { to, ifVersion }: { to: string } & VersionFlag) =>
      cli.change({
        send: (options) => cli.client.cefDestinations.update(id, { url: to }, { ...options, ifMatch: ifVersion }),
        done: `Edited CEF destination ${id}.`,
      }),
    );

  endpointCommands(group, cli, 'CEF destination', (client) => client.cefDestinations);
}
