import { stringify } from 'csv-stringify/sync';
import { type UserEntry, userEntries } from '../configuration/export-configuration.js';
import { escapeCell } from '../files/csv.js';
import { Pace } from '../pace.js';
import type { Source } from '../source.js';

const HEADER = ['username', 'full name', 'email', 'organization', 'role'];

/** The home comes first, since that is how an import tells it. */
function rowsOf({ username, fullName, email, home, memberships }: UserEntry): string[][] {
  const grants = memberships
    .toSorted((a, b) => Number(b.organization === home) - Number(a.organization === home))
    .flatMap(({ organization, roles }) =>
      (roles.length > 0 ? roles : ['']).map((held) =>
        typeof held === 'string' ? [organization, held, ''] : [organization, held.role, held.expiresAt],
      ),
    );
  return (grants.length > 0 ? grants : [['', '', '']]).map((grant) => [
    username,
    fullName ?? '',
    email ?? '',
    ...grant,
  ]);
}

export async function exportUsers(source: Source): Promise<string> {
  const users = await userEntries(source);
  const anyExpires = users.some(({ memberships }) =>
    memberships.some(({ roles }) => roles.some((held) => typeof held !== 'string')),
  );
  const header = anyExpires ? [...HEADER, 'expires at'] : HEADER;
  const pieces = [stringify([header])];
  const pace = new Pace();
  for (const user of users) {
    const rows = rowsOf(user).map((cells) => cells.slice(0, header.length).map(escapeCell));
    // In some countries a spreadsheet splits at semicolons, and what follows one could start a formula.
    pieces.push(stringify(rows, { quoted_match: /;/ }));
    if (pace.isDue) await pace.rest();
  }
  return pieces.join('');
}
