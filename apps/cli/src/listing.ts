import type { Command } from 'commander';
import type { ListOptions } from '#client';
import { define } from './define.js';
import { wholeNumber } from './input/options.js';

const MAX_PAGE_SIZE = 1000;

export interface ListFlags {
  readonly search?: string;
  readonly limit?: number;
}

/** Adds a command that takes `--search` and `--limit`. */
export function defineList(parent: Command, usage: string, summary: string, ...examples: string[]): Command {
  return define(parent, usage, summary, ...examples)
    .option('--search <prefix>', 'only names that start with this')
    .option('--limit <count>', 'at most this many, instead of all', wholeNumber(1));
}

/** Every item up to `--limit`, in as few pages as can be. */
export async function* listed<Item>(
  { search, limit = Infinity }: ListFlags,
  list: (options: ListOptions) => AsyncIterable<Item>,
): AsyncGenerator<Item, void> {
  let count = 0;
  for await (const item of list({ search, limit: Math.min(limit, MAX_PAGE_SIZE) })) {
    yield item;
    if (++count === limit) return;
  }
}
