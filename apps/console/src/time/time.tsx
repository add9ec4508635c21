import type { ReactNode } from 'react';
import { Absent } from '../layout/badges.js';

const FULL = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

/** In the browser's time zone. What is not a time, as in an edited address, is left as it is. */
export function timeText(time: string): string {
  return Number.isNaN(Date.parse(time)) ? time : FULL.format(new Date(time));
}

/** The value of a `datetime-local` field. */
export function localInput(time: string): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return '';
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

export function Time({ value }: { value: string | null }): ReactNode {
  if (value === null) return <Absent>Never</Absent>;
  return (
    <time dateTime={value} title={value}>
      {timeText(value)}
    </time>
  );
}
