import type { Imported } from '#client';
import { counted } from '../terminal/text.js';

/** `RoleGranted` becomes `role granted`. */
function inWords(type: string): string {
  return type.replace(/(?<=.)[A-Z]/g, ' $&').toLowerCase();
}

function signOf(type: string): string {
  if (/(Deleted|Removed|Revoked)$/.test(type)) return '-';
  return /(Created|Added|Granted|Registered)$/.test(type) ? '+' : '~';
}

export function planLines({ plan, changes }: Imported): string[] {
  if (!plan) return [];
  const lines = plan.map(
    ({ line, change, subject }) =>
      `${signOf(change)} ${inWords(change)}: ${subject}${line === undefined ? '' : ` (line ${line})`}`,
  );
  return changes > plan.length ? [...lines, `… and ${counted(changes - plan.length, 'more change')}.`] : lines;
}

export function outcomeLines({ changes, counts, atomic, batches, notes, dryRun }: Imported): string[] {
  if (changes === 0) return [...notes, 'Nothing to change.'];
  const how = atomic ? 'all at once' : `in ${batches} batches, being too many for one atomic step`;
  return [
    ...notes,
    `${dryRun ? 'Would make' : 'Made'} ${counted(changes, 'change')}, ${how}:`,
    ...Object.entries(counts).map(([type, count]) => `  ${inWords(type)}: ${count.toLocaleString('en-US')}`),
  ];
}
