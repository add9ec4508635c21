import type { Command } from 'commander';
import type { FeedEvent } from '#client';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { EVENT_COLUMNS } from './event-text.js';
import { type FeedFlags, withSelection } from './selection.js';
import { tail } from './tail.js';

const MAX_PAGE_SIZE = 1000;

export function eventsGroup(program: Command, cli: Cli): void {
  const group = define(program, 'events', 'Read and follow the feed of changes', 'events list', 'events tail');

  withSelection(
    define(group, 'list', 'List events, oldest first', 'events list --after 40 --type "zonewarden.role.*"'),
  ).action((flags: FeedFlags) => cli.output.list('events', upToHead(cli, flags), EVENT_COLUMNS));

  withSelection(
    define(
      group,
      'tail',
      'Print events as they happen; with --json, one object a line',
      'events tail --organization London',
      'events tail --after -1 --json',
    ),
  ).action((flags: FeedFlags) => tail(cli, flags));
}

async function* upToHead(cli: Cli, { limit = Infinity, ...selection }: FeedFlags): AsyncGenerator<FeedEvent, void> {
  let { after, log } = selection;
  let end: number | undefined;
  for (let left = limit; left > 0;) {
    const page = await cli.client.events.page({ ...selection, after, log, limit: Math.min(left, MAX_PAGE_SIZE) });
    yield* page.items;
    end ??= page.head;
    if (page.revision >= end) return;
    [after, log, left] = [page.revision, page.log, left - page.items.length];
  }
}
