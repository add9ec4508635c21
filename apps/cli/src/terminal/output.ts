import type { Surroundings } from './surroundings.js';
import { aligned, type Cell, type Columns, table } from './table.js';
import { printable, printableJson } from './text.js';

/** Results go to stdout, as JSON or for people; remarks go to stderr. No text reaches either unescaped. */
export class Output {
  constructor(
    private readonly surroundings: Surroundings,
    private readonly wantsJson: () => boolean,
  ) {}

  /** `data` for scripts, or `lines` for people. */
  result(data: unknown, lines: string | readonly string[]): void {
    if (this.wantsJson()) this.json(data);
    else this.lines([lines].flat());
  }

  /** A table, or a JSON array. `things` names the rows, for when there are none. */
  async list<Row>(things: string, rows: Iterable<Row> | AsyncIterable<Row>, columns: Columns<Row>): Promise<void> {
    const all: Row[] = [];
    for await (const row of rows) all.push(row);
    if (this.wantsJson()) this.json(all);
    else if (all.length === 0) this.note(`No ${things}.`);
    else this.lines(await table(all, columns));
  }

  /** One thing, a field a line. Undefined fields, which the caller may not see, are left out. */
  async details(data: unknown, fields: Readonly<Record<string, Cell>>): Promise<void> {
    const shown = Object.entries(fields).filter(([, cell]) => cell !== undefined);
    this.result(data, await aligned(shown.map(([label, cell]) => [`${label}:`, cell])));
  }

  json(data: unknown): void {
    this.surroundings.stdout.write(`${printableJson(data)}\n`);
  }

  lines(lines: readonly string[]): void {
    this.surroundings.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
  }

  note(line: string): void {
    this.surroundings.stderr.write(`${printable(line)}\n`);
  }
}
