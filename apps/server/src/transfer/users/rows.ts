import { type FieldError, nameKey, usernameKey } from '#domain';
import { EMAIL, line as singleLine, NAME, ORGANIZATION_NAME, TIME, USERNAME } from '../../http/kinds.js';
import { Field, validateObject } from '../../http/validation.js';
import { readCsv, requireCsvLimits, unescapeCell } from '../files/csv.js';
import type { Findings } from '../files/findings.js';
import { type Column, columnsOf, findTable, type Heading, repeatsHeader } from './header.js';

class Cells {
  @Field(USERNAME, { optional: true }) username?: string;
  @Field(singleLine(200), { optional: true }) fullName?: string;
  @Field(EMAIL, { optional: true }) email?: string;
  @Field(ORGANIZATION_NAME, { optional: true }) organization?: string;
  @Field(NAME, { optional: true }) role?: string;
  @Field(TIME, { optional: true }) expiresAt?: string;
}

type Texts = Partial<Record<Column, string>>;

/** An empty cell is a field that is left out. */
export interface UserRow extends Texts {
  readonly line: number;
  readonly username: string;
}

/** Judges rows. Names repeat from row to row, so each is validated once and all rows share one copy of it. */
class RowReader {
  readonly rows: UserRow[] = [];
  private readonly judged = new Map<Column, Map<string, string | FieldError>>();
  private readonly said = new Map<string, { value: string; line: number }>();

  constructor(
    private readonly columns: readonly Heading[],
    private readonly delimiter: string,
    private readonly findings: Findings,
  ) {}

  add(cells: readonly string[], line: number): void {
    const texts: Texts = {};
    const errors: FieldError[] = [];
    let isEmpty = true;
    for (const [index, cell] of cells.entries()) {
      const text = unescapeCell(cell.trim());
      const column = this.columns[index];
      if (text === '') continue;
      isEmpty = false;
      if (column === 'ignored') {
        if (this.swallowsRows(text)) errors.push(runawayCell(index));
        continue;
      }
      const judged = column ? this.judge(column, text) : strayCell(index);
      if (typeof judged !== 'string') errors.push(judged);
      else if (column) texts[column] = judged;
    }
    if (isEmpty) return;
    if (errors.length === 0) errors.push(...gapsIn(texts), ...this.contradictions(texts, line));
    for (const { field, detail } of errors) this.findings.error({ line, field }, detail);
    if (errors.length === 0 && texts.username) this.rows.push(Object.assign(texts, { line, username: texts.username }));
  }

  /** An unclosed quotation mark makes one cell of the rows that follow. Other columns refuse line breaks anyway. */
  private swallowsRows(text: string): boolean {
    return text
      .split('\n')
      .slice(1)
      .some((line) => line.split(this.delimiter).length >= this.columns.length);
  }

  private judge(column: Column, text: string): string | FieldError {
    const known = this.judged.get(column) ?? new Map<string, string | FieldError>();
    let judged = known.get(text);
    if (judged === undefined) {
      const errors: FieldError[] = [];
      const value = validateObject(Cells, { [column]: text }, column, errors, '')[column];
      judged = errors[0] ?? (typeof value === 'string' ? value : text);
      this.judged.set(column, known.set(text, judged));
    }
    return judged;
  }

  private contradictions(
    { username = '', fullName, email, organization = '', role = '', expiresAt }: Texts,
    line: number,
  ): FieldError[] {
    const errors: FieldError[] = [];
    const compare = (field: Column, about: string, value: string): void => {
      const key = `${field}\n${usernameKey(username)}\n${about}`;
      const first = this.said.get(key);
      if (!first) this.said.set(key, { value, line });
      else if (first.value !== value)
        errors.push({ field, detail: `${field} differs from that on line ${first.line}.` });
    };
    if (fullName) compare('fullName', '', fullName);
    if (email) compare('email', '', email);
    if (role && this.columns.includes('expiresAt')) {
      compare('expiresAt', nameKey(`${organization}/${role}`), expiresAt ? String(Date.parse(expiresAt)) : '');
    }
    return errors;
  }
}

function strayCell(index: number): FieldError {
  const detail = `Cell ${index + 1} has no heading. Put quotation marks around a value that holds the separator.`;
  return { field: 'row', detail };
}

function runawayCell(index: number): FieldError {
  return {
    field: 'row',
    detail: `Cell ${index + 1} runs on over lines that look like rows. Close its quotation mark.`,
  };
}

function gapsIn({ username, organization, role, expiresAt }: Texts): FieldError[] {
  if (!username) return [{ field: 'username', detail: 'username is required.' }];
  if (role && !organization) return [{ field: 'organization', detail: 'role needs an organization beside it.' }];
  return expiresAt && !role ? [{ field: 'role', detail: 'expiresAt needs a role beside it.' }] : [];
}

/** The good rows. The errors of the others are in `findings`. */
export async function readUserRows(text: string, findings: Findings): Promise<UserRow[]> {
  requireCsvLimits(text, findings);
  let reader: RowReader | undefined;
  let header: Heading[] = [];
  const table = findTable(text, findings);
  await readCsv(table, findings, (cells, line) => {
    if (!reader) {
      header = columnsOf(cells, line, findings);
      reader = new RowReader(header, table.delimiter, findings);
    } else if (!repeatsHeader(header, cells)) reader.add(cells, line);
  });
  return reader?.rows ?? [];
}
