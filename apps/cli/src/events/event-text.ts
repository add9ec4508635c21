import type { FeedEvent } from '#client';
import { cellText, type Columns } from '../terminal/table.js';

const NAMES = [
  'username',
  'role',
  'permission',
  'operation',
  'organization',
  'zone',
  'collector',
  'remoteSystem',
  'key',
  'origin',
];

export const EVENT_COLUMNS: Columns<FeedEvent> = {
  REVISION: ({ revision }) => revision,
  TIME: ({ time }) => time,
  TYPE: ({ type }) => type,
  ACTOR: ({ actor }) => actor,
  ABOUT: ({ data }) => NAMES.map((field) => data[field]).filter((name) => typeof name === 'string'),
};

export function eventLine(event: FeedEvent): string {
  return Object.values(EVENT_COLUMNS)
    .map((cell) => cellText(cell(event)))
    .join('  ');
}
