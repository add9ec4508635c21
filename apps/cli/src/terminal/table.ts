import { printable } from './text.js';

export type Cell = string | number | boolean | readonly string[] | null | undefined;

/** Headings, each with the way to its cell. */
export type Columns<Row> = Readonly<Record<string, (row: Row) => Cell>>;

const GAP = 2;
/** A longer cell shifts the rest of its own row, so that one long text does not widen them all. */
const MAX_ALIGNED_WIDTH = 60;
const ASCII = /^[ -~]*$/;

export function cellText(cell: Cell): string {
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  const text = typeof cell === 'object' && cell !== null ? cell.join(', ') : String(cell ?? '');
  return text === '' ? '-' : printable(text);
}

/** The rows as lines, aligned by the width that they take on a terminal. */
export async function aligned(rows: readonly (readonly Cell[])[]): Promise<string[]> {
  const texts = rows.map((row) => row.map(cellText));
  // Unicode's width tables are slow to load, and most tables do without them.
  const widthOf = texts.every((row) => row.every((text) => ASCII.test(text)))
    ? (text: string) => text.length
    : (await import('string-width')).default;
  const measured = texts.map((row) => row.map((text) => ({ text, width: widthOf(text) })));
  const widths: number[] = [];
  for (const row of measured) {
    for (const [column, { width }] of row.entries()) {
      if (width <= MAX_ALIGNED_WIDTH) widths[column] = Math.max(widths[column] ?? 0, width);
    }
  }
  return measured.map((row) =>
    row
      .map(({ text, width }, column) => text + ' '.repeat(Math.max(0, (widths[column] ?? 0) - width) + GAP))
      .join('')
      .trimEnd(),
  );
}

export function table<Row>(rows: readonly Row[], columns: Columns<Row>): Promise<string[]> {
  const cells = Object.values(columns);
  return aligned([Object.keys(columns), ...rows.map((row) => cells.map((cell) => cell(row)))]);
}
