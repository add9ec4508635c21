import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';

type Format = 'csv' | 'yaml' | 'json';

const FORMAT_OF = new Map<string, Format>([
  ['.csv', 'csv'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.json', 'json'],
]);

interface Flags {
  readonly format?: Format;
  readonly output?: string;
}

export function exportGroup(program: Command, cli: Cli): void {
  define(
    program,
    'export [what]',
    'Export the configuration as YAML or JSON, or "users" as CSV',
    'export > zonewarden.yaml',
    'export users --output people.csv',
  )
    .addOption(
      new Option('--format <format>', "by default, what the output's name tells").choices(['yaml', 'json', 'csv']),
    )
    .option('-o, --output <file>', 'write to this file, and not to standard output')
    .action((what: string | undefined, flags: Flags) => exportFile(cli, what, flags));
}

async function exportFile(cli: Cli, what: string | undefined, { output = '-', ...flags }: Flags): Promise<void> {
  if (what !== undefined && what !== 'users' && what !== 'configuration') {
    throw new Error(`Export "users" or "configuration", not "${what}". A file is named with --output.`);
  }
  const usual = what === 'users' ? 'csv' : cli.options.json ? 'json' : 'yaml';
  const format = flags.format ?? FORMAT_OF.get(extname(output).toLowerCase()) ?? usual;
  if (what !== undefined && (what === 'users') !== (format === 'csv')) {
    throw new Error('Users are exported as CSV, and the configuration as YAML or JSON.');
  }
  const { transfer } = cli.client;
  const consistency = 'full';
  const text = await (format === 'csv'
    ? transfer.exportUsers({ consistency })
    : transfer.exportConfiguration({ format, consistency }));
  await writeExport(cli, output, format, text);
}

export async function writeExport(cli: Cli, output: string, format: Format, text: string): Promise<void> {
  if (output === '-') cli.surroundings.stdout.write(text);
  else {
    // It holds people's names and addresses.
    await writeFile(output, text, { mode: 0o600 });
    cli.output.result({ file: output, format }, `Wrote ${output}.`);
  }
}
