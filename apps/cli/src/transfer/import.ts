import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { type Imported, type ImportProgress, NoAnswerError, ZonewardenError } from '#client';
import type { Cli } from '../cli.js';
import { defineChange } from '../define.js';
import { readInput } from '../input/files.js';
import { type Progress, startProgress } from '../terminal/progress.js';
import { outcomeLines, planLines } from './report.js';

const MAX_BYTES = 64 * 1024 * 1024;
const FORMAT_OF = new Map(
  Object.entries({ '.csv': 'csv', '.tsv': 'csv', '.yaml': 'yaml', '.yml': 'yaml', '.json': 'json' }),
);

interface Flags {
  readonly format?: string;
  readonly createOrganizations?: boolean;
  readonly prune?: boolean;
}

export function importCommand(program: Command, cli: Cli): void {
  defineChange(
    program,
    'import <file>',
    'Import users from CSV, or a configuration from YAML or JSON',
    'import people.csv --create-organizations',
    'import zonewarden.yaml --prune --dry-run',
  )
    .addOption(
      new Option('--format <format>', 'what the file is, if its name does not tell').choices(['csv', 'yaml', 'json']),
    )
    .option('--create-organizations', 'CSV: create the organizations that do not exist')
    .option('--prune', 'YAML or JSON: remove what the file does not list')
    .action((file: string, flags: Flags) => importFile(cli, file, flags));
}

function isCsv(file: string, bytes: Buffer, { format = FORMAT_OF.get(extname(file).toLowerCase()) }: Flags): boolean {
  if (format) return format === 'csv';
  // Without their NULs, UTF-16 and UTF-32 read as ASCII.
  return !/formatVersion["']?\s*:/.test(bytes.toString('latin1', 0, 65_536).replaceAll('\0', ''));
}

async function importFile(cli: Cli, file: string, flags: Flags): Promise<void> {
  const { createOrganizations, prune } = flags;
  const { transfer } = cli.client;
  const size = file === '-' ? 0 : ((await stat(file).catch(() => undefined))?.size ?? 0);
  if (size > MAX_BYTES) throw new Error(`${file} is over the limit of 64 MiB. Split it.`);
  const bytes = await readInput(cli.surroundings, file);
  const csv = isCsv(file, bytes, flags);
  if (csv && prune) throw new Error('--prune is for a configuration in YAML or JSON. A CSV only adds.');
  if (!csv && createOrganizations) throw new Error('--create-organizations is for CSV. A configuration lists its own.');

  const send = (dryRun: boolean): Promise<Imported> =>
    withProgress(cli, csv ? 'rows' : 'entries', (onProgress) =>
      csv
        ? transfer.importUsers(bytes, { createOrganizations, dryRun, onProgress })
        : transfer.importConfiguration(bytes, { prune, dryRun, onProgress }),
    );
  try {
    const dryRun = cli.options.dryRun === true;
    if (prune && !dryRun) await confirmPrune(cli, file, async () => planLines(await send(true)));
    const imported = await send(dryRun);
    cli.output.result(imported, [...planLines(imported), ...outcomeLines(imported)]);
  } catch (error) {
    if (error instanceof ZonewardenError) listErrors(cli, file, error);
    if (error instanceof NoAnswerError && !cli.options.dryRun)
      cli.output.note('Some of the file may have been stored. Importing it again finishes it.');
    throw error;
  }
}

/** The directory may change while the question waits, and then the answer was to another plan. */
async function confirmPrune(cli: Cli, file: string, plan: () => Promise<string[]>): Promise<void> {
  let shown: string[] | undefined;
  await cli.confirm(`Remove what ${file} does not list?`, async () => (shown = await plan()));
  if (shown && shown.join() !== (await plan()).join())
    throw new Error('The plan changed while you were asked. Nothing was imported.');
}

/** As a compiler does, so that an editor can jump to them. A single one is in the error's own line. */
function listErrors({ output, options }: Cli, file: string, { code, detail, errors }: ZonewardenError): void {
  if (options.json) output.json({ code, detail, errors });
  else if (errors.length > 1) {
    for (const error of errors)
      output.note(`${file}${error.line === undefined ? '' : `:${error.line}`}: ${error.detail}`);
  }
}

/** Work that is done in one piece reports only its start, and shows no bar. */
async function withProgress(
  { surroundings: { stderr } }: Cli,
  unit: string,
  work: (onProgress: (progress: ImportProgress) => void) => Promise<Imported>,
): Promise<Imported> {
  const bars: Record<ImportProgress['phase'], Progress> = {
    checking: await startProgress(stderr, 'Checking', unit),
    writing: await startProgress(stderr, 'Writing', unit),
  };
  let shown: ImportProgress | undefined;
  const finish = (): void => {
    if (!shown) return;
    bars[shown.phase].update(shown.total, shown.total);
    bars[shown.phase].stop();
    shown = undefined;
  };
  try {
    const imported = await work((progress) => {
      if (progress.phase !== shown?.phase) finish();
      if (progress.done > 0) {
        shown = progress;
        bars[progress.phase].update(progress.done, progress.total);
      }
    });
    finish();
    return imported;
  } finally {
    if (shown) bars[shown.phase].stop();
  }
}
