import { finished } from 'node:stream/promises';
import { setImmediate } from 'node:timers/promises';
import { CsvError, parse } from 'csv-parse';
import { Refusal } from '#domain';
import type { Findings } from './findings.js';

const MAX_LINES = 1_000_000;
const MAX_LINE_LENGTH = 65_536;
const CHUNK_BYTES = 16_384;
/**
 * A spreadsheet takes a cell that starts like this for a formula. Where it splits at semicolons, a cell starts after
 * each of those too. The apostrophes make escaping reversible.
 */
const FORMULA = /(^|;[ "]*)(?='*[=+\-@\t\r＝＋－＠])/g;
const ESCAPED_FORMULA = new RegExp(`${FORMULA.source}'`, 'g');

export function escapeCell(text: string): string {
  return text.replace(FORMULA, "$1'");
}

export function unescapeCell(cell: string): string {
  return cell.includes("'") ? cell.replace(ESCAPED_FORMULA, '$1') : cell;
}

export function requireCsvLimits(text: string, findings: Findings): void {
  for (let line = 1, start = 0; start < text.length; line++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    if (line > MAX_LINES) throw new Refusal('too-large', 'The file is over the limit of 1,000,000 lines. Split it.');
    if (end - start > MAX_LINE_LENGTH) {
      throw findings.fatal({ line, field: 'file' }, 'This line is over the limit of 65,536 characters.');
    }
    start = end;
  }
}

/** Hands over each row with the line that it starts on, and lets other requests in as it goes. */
export async function readCsv(
  { text, firstLine, delimiter }: { text: string; firstLine: number; delimiter: string },
  findings: Findings,
  onRow: (cells: string[], line: number) => void,
): Promise<void> {
  let line = firstLine;
  const parser = parse({
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    // A tab that separates cells is no stray space.
    trim: delimiter !== '\t',
    max_record_size: 4 * MAX_LINE_LENGTH,
  });
  let failure: unknown;
  const ended = finished(parser).catch((error: unknown) => (failure = error));
  const rows: string[][] = [];
  parser.on('data', (cells: string[]) => rows.push(cells));
  const handOver = (): void => {
    for (const cells of rows.splice(0)) {
      onRow(cells, line++);
      for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    }
  };

  const bytes = Buffer.from(text);
  await setImmediate();
  for (let at = 0; at < bytes.length && !parser.destroyed; at += CHUNK_BYTES) {
    parser.write(bytes.subarray(at, at + CHUNK_BYTES));
    await setImmediate();
    handOver();
  }
  parser.end();
  await ended;
  handOver();
  if (failure instanceof CsvError) {
    const detail = 'A quotation mark in this row is not closed where its cell ends. Write "" for one inside a cell.';
    throw findings.fatal({ line, field: 'file' }, detail);
  }
  if (failure instanceof Error) throw failure;
}
