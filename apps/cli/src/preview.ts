import type { Access, Impact, Preview, PreviewedEvent } from '#client';
import { aligned } from './terminal/table.js';

const SHOWN_ENTRIES = 20;

export async function previewLines({ events, impact }: Preview): Promise<string[]> {
  if (events.length === 0) return ['Dry run: there is nothing to change.'];
  const recorded = await aligned(events.map((event) => [event.type, fieldsOf(event)]));
  const access = await impactLines(impact);
  return [
    'Dry run: nothing was changed.',
    'Would record:',
    ...recorded.map((line) => `  ${line}`),
    ...(access.length > 0 ? access : ['Nobody would gain or lose a permission.']),
  ];
}

export async function impactLines({ gained, lost, totals }: Impact): Promise<string[]> {
  return [
    ...(await accessLines('Would gain:', gained, totals.gained)),
    ...(await accessLines('Would lose:', lost, totals.lost)),
  ];
}

async function accessLines(title: string, entries: readonly Access[], total: number): Promise<string[]> {
  if (total === 0) return [];
  const shown = entries.slice(0, SHOWN_ENTRIES);
  const lines = await aligned(shown.map((entry) => [entry.user, entry.permission, placeOf(entry)]));
  if (total > shown.length) lines.push(`and ${total - shown.length} more`);
  return [title, ...lines.map((line) => `  ${line}`)];
}

export function placeOf({ organization, zone }: Access): string {
  if (organization === null) return 'everywhere';
  return zone === undefined ? `in ${organization}` : `in ${organization}/${zone}`;
}

/** Leaves out ids, which stand beside names, and whatever is empty. */
function fieldsOf({ data }: PreviewedEvent): string {
  return Object.entries(data)
    .filter(([name, value]) => !name.endsWith('Id') && value !== null && value !== '')
    .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
    .join(' ');
}
