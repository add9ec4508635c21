import type { Change } from '#domain';
import type { AppliedCommand, Position } from '#event-log';
import { isCollectionName, keysOf, type ProjectedTable } from './collections.js';
import { type Batch, CURRENT, type Version } from './read-store.js';
import { trailRowsOf } from './trail.js';

export function isProjected(change: Change): change is Change<ProjectedTable> {
  return isCollectionName(change.table);
}

/**
 * Turns commands into versions of rows. A row gets at most one version per command, so no read can see half of one,
 * and the result does not depend on how commands fall into batches.
 */
export function project(commands: readonly AppliedCommand[], { revision, mac }: Position): Batch {
  const ended: Batch['ended'][number][] = [];
  const added: Version[] = [];
  const latest = new Map<string, Version | undefined>();

  for (const { revision: at, changes, events } of commands) {
    for (const row of events.flatMap(trailRowsOf)) {
      added.push({ collection: 'trail', id: row.id, from: at, to: CURRENT, keys: keysOf('trail', row), row });
    }
    for (const { table: collection, id, before, after } of changes.filter(isProjected)) {
      const name = `${collection}/${id}`;
      const previous = latest.get(name);
      if (previous && previous.from < at) added.push({ ...previous, to: at });
      else if (before && !latest.has(name)) ended.push({ collection, id, to: at });
      latest.set(name, after && { collection, id, from: at, to: CURRENT, keys: keysOf(collection, after), row: after });
    }
  }
  for (const version of latest.values()) if (version) added.push(version);
  return { ended, added, position: { revision, mac } };
}
