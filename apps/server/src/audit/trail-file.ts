import { stringify } from 'csv-stringify/sync';
import { escapeCell } from '../transfer/files/csv.js';
import type { Entry } from './trail.js';

type Cell = string | number | null | undefined;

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

function csv(rows: Cell[][]): string {
  const escaped = rows.map((cells) => cells.map((cell) => escapeCell(String(cell ?? ''))));
  return stringify(escaped, { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ });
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
}: Entry): Cell[] {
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
