import pLimit from 'p-limit';
import { answeredBy, DirectoryQuery } from '../directory/queries.js';
import { exportConfiguration, type Format } from './configuration/export-configuration.js';
import { sourceOf } from './source.js';
import { exportUsers } from './users/export-users.js';

const SETTINGS = [
  'permissions',
  'operations',
  'disabledOperations',
  'remoteSystems',
  'zones',
  'zoneLists',
  'collectors',
  'collectorLists',
] as const;

/** An export holds the directory in memory once more, so they take turns. */
const inTurn = pLimit(2);

export class ExportUsers extends DirectoryQuery<object, { text: string }> {}
export class ExportConfiguration extends DirectoryQuery<{ format?: Format }, { text: string }> {}

export const TRANSFER_QUERIES = [
  answeredBy(ExportUsers, (reading) => inTurn(async () => ({ text: await exportUsers(await sourceOf(reading)) }))),
  answeredBy(ExportConfiguration, (reading, { format = 'yaml' }) =>
    inTurn(async () => ({ text: await exportConfiguration(await sourceOf(reading, SETTINGS), format) })),
  ),
];
