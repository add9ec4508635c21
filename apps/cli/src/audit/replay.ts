import type { Command } from 'commander';
import type { Moment } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { choicesOption } from '../input/options.js';
import { writeExport } from '../transfer/export.js';
import { moment } from './moments.js';

interface Flags {
  readonly to: Moment;
  readonly format?: 'yaml' | 'json';
  readonly output?: string;
}

export function addReplay(group: Command, cli: Cli): void {
  define(
    group,
    'replay',
    'Write the whole configuration as it stood, from the log alone',
    'audit replay --to 2026-03-03',
    'audit replay --to 1200 --output then.yaml',
  )
    .requiredOption('--to <moment>', 'a revision, a date, a time, or a span ago such as 30d', moment)
    .addOption(choicesOption('--format <format>', "by default, what the output's name tells", ['yaml', 'json']))
    .option('-o, --output <file>', 'write to this file, and not to standard output')
    .action(async ({ to, output = '-', ...flags }: Flags) => {
      const format = flags.format ?? (cli.options.json === true || /\.json$/i.test(output) ? 'json' : 'yaml');
      // The time that it takes grows with the log.
      const timeoutMs = cli.options.timeout === undefined ? Infinity : undefined;
      await writeExport(cli, output, format, await cli.client.audit.replay({ to, format, timeoutMs }));
    });
}
