import type { Command } from 'commander';
import type { AuditEntry, AuditFilter } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { wholeNumber } from '../input/options.js';
import { listed } from '../listing.js';
import { withFilter } from './filter.js';

const DEFAULT_LIMIT = 50;

export function addList(audit: Command, cli: Cli): void {
  const command = define(
    audit,
    'list',
    'List the audit trail, newest first',
    'audit list --zone London/Campus --since 30d',
    'audit list --type SignInFailed,CommandRefused --limit 200',
  );
  withFilter(command)
    .option('--limit <count>', 'at most this many', wholeNumber(1), DEFAULT_LIMIT)
    .action(async ({ limit, ...filter }: AuditFilter & { limit: number }) => {
      const entries: AuditEntry[] = [];
      // One more than is shown tells whether there are more.
      for await (const entry of listed({ limit: limit + 1 }, (page) => cli.client.audit.list({ ...page, ...filter })))
        entries.push(entry);
      await cli.output.list('entries', entries.slice(0, limit), {
        REVISION: (entry) => entry.revision,
        TIME: (entry) => entry.time,
        TYPE: (entry) => entry.type,
        CHANNEL: (entry) => entry.channel,
        WHAT: (entry) => entry.sentence,
      });
      if (entries.length > limit) cli.output.note('There are older entries. Raise --limit, or use "audit export".');
    });
}
