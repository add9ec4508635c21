import { type Command, Option } from 'commander';
import type { DeliveryStatus, Zonewarden } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { ifVersionOption, type VersionFlag, wholeNumber } from '../input/options.js';

export function statusFields(status: DeliveryStatus): Record<string, string | number | undefined> {
  return {
    State: status.state,
    Position: status.position,
    'Last delivered': status.lastDeliveredAt ?? 'never',
    Failures: status.failures,
    'Last error': status.lastError ?? undefined,
    'Next attempt': status.nextAttemptAt ?? undefined,
  };
}

export function limitOption(): Option {
  return new Option('--limit <count>', 'at most this many, instead of all').argParser(wholeNumber(1));
}

/** Adds the commands that webhooks and CEF destinations share. */
export function endpointCommands(
  group: Command,
  cli: Cli,
  noun: string,
  of: (client: Zonewarden) => Zonewarden['webhooks' | 'cefDestinations'],
): void {
  const example = (command: string): string => `${group.name()} ${command} <id>`;

  for (const [command, enabled, summary, done] of [
    ['enable', true, 'Go on delivering, from where it stopped', 'Enabled'],
    ['disable', false, 'Stop delivering, and keep the position', 'Disabled'],
  ] as const) {
    defineChange(group, `${command} <id>`, summary, example(command)).action((id: string) =>
      cli.change({
        send: (options) => of(cli.client).update(id, { enabled }, options),
        done: `${done} ${noun} ${id}.`,
      }),
    );
  }

  define(group, 'test <id>', 'Send a made-up event', example('test')).action(async (id: string) => {
    const result = await of(cli.client).test(id);
    cli.output.result(result, result.delivered ? 'Delivered.' : `Not delivered. ${result.error ?? ''}`);
    if (!result.delivered) cli.exitCode = 1;
  });

  const after = new Option('--after <revision>', 'the revision to go on after; -1 is before the first event')
    .argParser((text) => (text === '-1' ? -1 : wholeNumber(0)(text)))
    .makeOptionMandatory();
  defineChange(group, 'replay <id>', 'Go on from another revision', `${example('replay')} --after 120`)
    .addOption(after)
    .action((id: string, flags: { after: number }) =>
      cli.change({
        send: (options) => of(cli.client).replay(id, { after: flags.after }, options),
        done: `Deliveries go on after revision ${flags.after}.`,
      }),
    );

  defineChange(group, 'delete <id>', `Delete a ${noun}`, example('delete'))
    .addOption(ifVersionOption())
    .action((id: string, { ifVersion }: VersionFlag) =>
      cli.change({
        confirm: `Delete ${noun} ${id}?`,
        send: (options) => of(cli.client).delete(id, { ...options, ifMatch: ifVersion }),
        done: `Deleted ${noun} ${id}.`,
      }),
    );
}
