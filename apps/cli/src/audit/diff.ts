import type { Command } from 'commander';
import type { AccessChange, Moment } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { listed } from '../listing.js';
import { placeOf } from '../preview.js';
import { moment, MOMENTS } from './moments.js';

export function addDiff(audit: Command, cli: Cli): void {
  define(audit, 'diff', 'List who gained and lost what between two moments', 'audit diff 120 180', 'audit diff 30d')
    .argument('<from>', MOMENTS, moment)
    .argument('[to]', 'the same; the latest revision by default', moment)
    .action(async (from: Moment, given: Moment | undefined) => {
      const { client, output } = cli;
      const to = given ?? (await client.me.get({ consistency: 'full' })).revision;
      const changes: AccessChange[] = [];
      for await (const change of listed({}, (page) => client.audit.diff({ ...page, from, to }))) changes.push(change);
      if (cli.options.json) output.json(changes);
      else await printTable(cli, changes);
    });
}

function printTable({ output }: Cli, changes: readonly AccessChange[]): Promise<void> {
  const rows = changes.flatMap(({ gained, lost }) => [
    ...gained.map((access) => ({ change: 'gained', ...access })),
    ...lost.map((access) => ({ change: 'lost', ...access })),
  ]);
  return output.list('changes of access', rows, {
    USER: (row) => row.user,
    CHANGE: (row) => row.change,
    PERMISSION: (row) => row.permission,
    PLACE: placeOf,
  });
}
