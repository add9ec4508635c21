import { InvalidArgumentError, Option } from 'commander';
import type { Granted, Moment } from '#client';

const UNIT_MS = new Map(Object.entries({ m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 }));
const DATE = /^\d{4}-\d\d-\d\d$/;
const TIMES = 'a span ago (90m, 8h, 30d, 2w), a date or an RFC 3339 time';

export const MOMENTS = 'a revision, a span ago (8h, 30d), a date (00:00 UTC) or an RFC 3339 time';

export interface AsOfFlag {
  readonly asOf?: Moment;
}

function timeIn(text: string): string | undefined {
  const [, count, unit = ''] = /^(\d{1,4})([mhdw])$/.exec(text) ?? [];
  const unitMs = UNIT_MS.get(unit);
  if (unitMs) return new Date(Date.now() - Number(count) * unitMs).toISOString();
  if (DATE.test(text)) return `${text}T00:00:00Z`;
  return /^\d{4}-\d\d-\d\dT/i.test(text) ? text : undefined;
}

function pastTime(text: string): string {
  const time = timeIn(text);
  if (time === undefined) throw new InvalidArgumentError(`Give ${TIMES}.`);
  return time;
}

export function moment(text: string): Moment {
  const found = /^\d{1,15}$/.test(text) ? Number(text) : timeIn(text);
  if (found === undefined) throw new InvalidArgumentError(`Give ${MOMENTS}.`);
  return found;
}

export function asOfOption(): Option {
  return new Option('--as-of <moment>', `ask about the past: ${MOMENTS}`).argParser(moment);
}

export function sinceOption(): Option {
  return new Option('--since <when>', `from this time on: ${TIMES}`).argParser(pastTime);
}

export function untilOption(): Option {
  return new Option('--until <when>', 'up to this time; a date counts to its end, in UTC').argParser((text) =>
    DATE.test(text) ? `${text}T23:59:59.999Z` : pastTime(text),
  );
}

export function granterOf({ actor }: Granted): string {
  return actor ?? 'the server';
}

/** What follows a reason. Only an answer about the past has it. */
export function grantedText(granted: Granted | undefined): string {
  return granted ? `, granted by ${granterOf(granted)} at ${granted.time} (revision ${granted.revision})` : '';
}
