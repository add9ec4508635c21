import { type Command, Option } from 'commander';
import { type AuditExport, type AuditExportOptions, NoAnswerError } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import type { Screen } from '../terminal/surroundings.js';
import { printable } from '../terminal/text.js';
import { withFilter } from './filter.js';
import { claimFile, writeWhole } from './target-file.js';
import { type Report, withProgress } from './with-progress.js';

/** The start of an entry, in either format. */
const ENTRY = /\n(?:(\d+),|\{"id":"[^"]*","revision":(\d+),)/;
const LINE_FEED = 0x0a;
const CUT_OFF = 'The export was cut off before its end. Run it again.';

export function addExport(audit: Command, cli: Cli): void {
  const command = define(
    audit,
    'export',
    'Write the audit trail as CSV or JSON Lines, newest first',
    'audit export trail.csv --since 2026-01-01',
    'audit export --format jsonl --organization London | gzip > london.jsonl.gz',
  )
    .argument('[file]', 'where to write it', '-')
    .addOption(
      new Option('--format <format>', 'jsonl for a .jsonl file or with --json, otherwise csv').choices([
        'csv',
        'jsonl',
      ]),
    );

  withFilter(command).action(async (file: string, flags: AuditExportOptions) => {
    const { client } = cli;
    const { stdout } = cli.surroundings;
    const wantsJson = file === '-' ? cli.options.json : /\.(jsonl|ndjson)$/i.test(file);
    const format = flags.format ?? (wantsJson ? 'jsonl' : 'csv');
    if (file !== '-') await claimFile(cli, file);
    const trail = await client.audit.export({ ...flags, format });

    if (file !== '-') {
      await withProgress(cli, 'Exporting', (report) => writeWhole(file, whole(trail, report)));
      const { revision } = trail;
      cli.output.result({ file, format, revision }, `Wrote the audit trail up to revision ${revision} to ${file}.`);
    } else if (stdout.isTTY) {
      // A bar would be drawn into the entries.
      await pour(stdout, escaped(whole(trail)));
    } else {
      await withProgress(cli, 'Exporting', (report) => pour(stdout, whole(trail, report)));
    }
  });
}

/** Fails unless all of it came. Entries run from the head down to revision 0, which tells how far it is. */
async function* whole({ revision, chunks }: AuditExport, report?: Report): AsyncGenerator<Uint8Array> {
  const total = revision + 1;
  let lastByte = LINE_FEED;
  try {
    for await (const chunk of chunks) {
      const [, csv, jsonl] = ENTRY.exec(Buffer.from(chunk).toString('latin1')) ?? [];
      const reached = csv ?? jsonl;
      if (reached !== undefined) report?.(Math.max(0, revision - Number(reached)), total);
      lastByte = chunk.at(-1) ?? lastByte;
      yield chunk;
    }
  } catch (error) {
    throw error instanceof NoAnswerError ? new Error(`${error.message} ${CUT_OFF}`, { cause: error }) : error;
  }
  // Behind a proxy that ends a reply by closing the connection, this is the only sign.
  if (lastByte !== LINE_FEED) throw new Error(CUT_OFF);
  report?.(total, total);
}

async function* escaped(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks)
    yield decoder.decode(chunk, { stream: true }).replaceAll('\r', '').split('\n').map(printable).join('\n');
}

/** Goes at the reader's pace, and stops when a write fails. The stream's own listener reports that. */
async function pour(stdout: Screen, chunks: AsyncIterable<Uint8Array | string>): Promise<void> {
  for await (const chunk of chunks) {
    if (await new Promise((resolve) => stdout.write(chunk, resolve))) return;
  }
}
