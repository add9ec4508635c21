import { LRUCache } from 'lru-cache';
import type { Row } from '#domain';
import { type AppliedCommand, NO_REVISION } from '#event-log';
import { keysOf } from './collections.js';
import { isProjected } from './projection.js';

const ENTRY_BYTES = 150;
const ROW_BYTES = 300;

export function lookupName(collection: string, index: string, key: string): string {
  return `${collection}/${index}/${key}`;
}

/** Recent lookups. An entry holds from the revision at which it was read up to the cache's own, so none is stale. */
export class LookupCache {
  private revision = NO_REVISION;
  private readonly entries: LRUCache<string, { readonly rows: readonly Row[]; readonly since: number }>;

  /** `maxBytes` bounds an estimate of the entries' size. */
  constructor(maxBytes: number) {
    this.entries = new LRUCache({
      maxSize: maxBytes,
      sizeCalculation: ({ rows }, name) => ENTRY_BYTES + name.length + rows.length * ROW_BYTES,
    });
  }

  get(name: string, revision: number): readonly Row[] | undefined {
    const entry = this.entries.get(name);
    return entry && entry.since <= revision && revision <= this.revision ? entry.rows : undefined;
  }

  offer(name: string, revision: number, rows: readonly Row[]): void {
    if (revision === this.revision) this.entries.set(name, { rows, since: revision });
  }

  /** Forgets what the commands since the cache's revision touched, or everything if they are not known. */
  moveTo(revision: number, commands: readonly AppliedCommand[] | undefined): void {
    this.revision = revision;
    if (!commands) this.entries.clear();
    for (const { table, id, before, after } of commands?.flatMap(({ changes }) => changes.filter(isProjected)) ?? []) {
      this.entries.delete(lookupName(table, 'id', id));
      for (const row of [before, after]) {
        for (const [index, key] of Object.entries(row ? keysOf(table, row) : {})) {
          this.entries.delete(lookupName(table, index, key));
        }
      }
    }
  }
}
