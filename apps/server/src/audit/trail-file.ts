import { stringify } from 'csv-stringify/sync';
import type { Entry } from './trail.js';

const COLUMNS = [
  'revision',
  'time',
  'type',
  'actor',
  'actor id',
  'credential',
  'credential id',
  'channel',
  'sentence',
  'data',
  'request id',
  'command id',
];

function csv(rows: unknown[][]): string {
  // A name that starts with "=" or the like gets an apostrophe before it, so that no spreadsheet runs it.
  return stringify(rows, { escape_formulas: true, record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });
}

function cellsOf({
  revision,
  time,
  type,
  actor,
  credential,
  channel,
  sentence,
  data,
  requestId,
  commandId,
}: Entry): unknown[] {
  return [
    revision,
    time,
    type,
    actor?.username,
    actor?.id,
    credential?.kind,
    credential?.id,
    channel,
    sentence,
    JSON.stringify(data),
    requestId,
    commandId,
  ];
}

export const TRAIL_FORMATS = {
  csv: {
    mediaType: 'text/csv; charset=utf-8',
    // The byte-order mark tells Excel that the file is UTF-8.
    head: `\uFEFF${csv([COLUMNS])}`,
    text: (entries: readonly Entry[]): string => csv(entries.map(cellsOf)),
  },
  jsonl: {
    mediaType: 'application/x-ndjson; charset=utf-8',
    head: '',
    text: (entries: readonly Entry[]): string => entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''),
  },
};
