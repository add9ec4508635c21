import type { Findings } from '../files/findings.js';

export const COLUMNS = ['username', 'fullName', 'email', 'organization', 'role', 'expiresAt'] as const;
export type Column = (typeof COLUMNS)[number];

const SPELLINGS: Record<Column, RegExp> = {
  username: /^(user(name|id)?|login(name|id)?|account(name)?|samaccountname|uid)$/,
  fullName: /^(full|display|real)?name$/,
  email: /^e?mail(address)?$/,
  organization: /^(org|organi[sz]ation)(name)?$/,
  role: /^role(s|name)?$/,
  expiresAt: /^(expires(at|on)?|(expiry|expiration)(date|time)?|(valid)?until)$/,
};
/** Ignoring such a column could leave someone with other access than the file's author meant. */
const ABOUT_ACCESS = /pass|pwd|super|admin|abled|activ|status|lock|expir|until|valid|^end|rol|org|zone|permission/i;
const DELIMITERS = [',', ';', '\t', '|'];
const MAX_LINES_ABOVE = 50;

export interface Table {
  /** From the header on. */
  readonly text: string;
  readonly firstLine: number;
  readonly delimiter: string;
}

function columnOf(heading: string): Column | undefined {
  const letters = heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  return COLUMNS.find((column) => SPELLINGS[column].test(letters));
}

/** The header is the line near the top that names the most columns, `username` among them. */
export function findTable(text: string, findings: Findings): Table {
  const lines = text.split('\n', MAX_LINES_ABOVE + 1);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? '')?.[1];
  let offset = 0;
  let single: Table | undefined;
  for (const [index, line] of lines.entries()) {
    for (const delimiter of declared ? [declared] : DELIMITERS) {
      const headings = line.split(delimiter);
      const columns = headings.map(columnOf);
      // "User, name" is no username column just because another delimiter leaves it whole.
      const isWhole = !declared && headings.length === 1 && DELIMITERS.some((other) => line.includes(other));
      if (isWhole || !columns.includes('username')) continue;
      const table = { text: text.slice(offset), firstLine: index + 1, delimiter };
      if (new Set(columns.filter(Boolean)).size > 1) return table;
      single ??= table;
    }
    offset += line.length + 1;
  }
  if (single) {
    const [heading, next] = single.text.split('\n', 2);
    // With one column, only this spelling tells a header under a title from a user.
    if (!/^\s*user ?name\s*$/i.test(next ?? '') || heading?.includes(single.delimiter)) return single;
    throw findings.fatal(
      { line: single.firstLine, field: 'username' },
      'This line and the next both look like the header. Remove one.',
    );
  }
  const detail = 'No header names a "username" column. Start with: username,full name,email,organization,role';
  throw findings.fatal({ line: 1, field: 'username' }, detail);
}

/** Undefined stands for a column without a heading, which must stay empty. */
export type Heading = Column | 'ignored' | undefined;

export function columnsOf(headings: readonly string[], line: number, findings: Findings): Heading[] {
  const columns = headings.map(columnOf);
  const understood = headings.map((heading, index): Heading => {
    const [column, field] = [columns[index], heading.trim().slice(0, 100)];
    if (column && columns.indexOf(column) < index) {
      findings.error({ line, field }, `"${field}" is a second column for ${column}. Remove one of them.`);
    }
    if (column !== undefined || field === '') return column;
    if (ABOUT_ACCESS.test(field)) {
      const known = 'username, full name, email, organization, role and expires at';
      findings.error({ line, field }, `"${field}" cannot be imported. Remove it, or use one of ${known}.`);
    } else findings.note(`Ignored the column "${field}".`);
    return 'ignored';
  });
  if (findings.hasErrors) throw findings.refusal();
  return understood;
}

/** Files that were joined repeat their header, in any spelling. A lone cell may well be a user's name, though. */
export function repeatsHeader(header: readonly Heading[], cells: readonly string[]): boolean {
  return (
    cells.length > 1 &&
    header.every((heading, index) => {
      const cell = cells[index] ?? '';
      return heading === undefined || (cell !== '' && (columnOf(cell) ?? 'ignored') === heading);
    })
  );
}
