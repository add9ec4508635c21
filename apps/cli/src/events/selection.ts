import type { Command } from 'commander';
import type { FeedSelection } from '#client';
import { commaList, wholeNumber } from '../input/options.js';

export interface FeedFlags extends FeedSelection {
  readonly limit?: number;
}

export function withSelection(command: Command): Command {
  return command
    .option('--after <revision>', 'start after this revision; -1 is before the first', (text) =>
      text === '-1' ? -1 : wholeNumber(0)(text),
    )
    .option('--log <id>', 'refuse if the log is no longer this one, as after a restore')
    .option('--type <types>', 'only these, with commas: zonewarden.role.granted, zonewarden.zone.*', commaList)
    .option('--organization <organization>', 'only what affects this organization')
    .option('--limit <count>', 'stop after this many', wholeNumber(1));
}
