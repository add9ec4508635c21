import type { Change, Row } from '#domain';
import type { AppliedCommand, Position, StoredEvent } from '#event-log';
import {
  type CollectionName,
  COLLECTIONS,
  type Documents,
  isCollectionName,
  keysOf,
  type ProjectedTable,
} from './collections.js';
import { type Batch, CURRENT, type Version } from './read-store.js';
import { trailRowsOf } from './trail.js';

export function isProjected(change: Change): change is Change<ProjectedTable> {
  return isCollectionName(change.table);
}

/** A row that came into a lookup or changed there or, without `row`, left it. */
export interface LookupChange {
  readonly table: ProjectedTable;
  readonly index: string;
  readonly key: string;
  readonly id: string;
  readonly row: Row | undefined;
}

export function lookupsChangedBy({ changes }: Pick<AppliedCommand, 'changes'>): LookupChange[] {
  const changed: LookupChange[] = [];
  for (const { table, id, before, after } of changes.filter(isProjected)) {
    changed.push({ table, index: 'id', key: id, id, row: after });
    const [oldKeys, newKeys] = [before && keysOf(table, before), after && keysOf(table, after)];
    for (const index of COLLECTIONS[table].lookups) {
      const [left, key] = [oldKeys?.[index], newKeys?.[index]];
      if (left !== undefined && left !== key) changed.push({ table, index, key: left, id, row: undefined });
      if (key !== undefined) changed.push({ table, index, key, id, row: after });
    }
  }
  return changed;
}

export function versionOf<T extends CollectionName>(
  collection: T,
  row: Documents[T],
  from: number,
  to: number,
): Version {
  return { collection, id: row.id, from, to, keys: keysOf(collection, row), row };
}

export function* trailVersionsOf(events: readonly StoredEvent[], revision: number): Generator<Version> {
  for (const event of events) for (const row of trailRowsOf(event)) yield versionOf('trail', row, revision, CURRENT);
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
    for (const version of trailVersionsOf(events, at)) added.push(version);
    for (const { table: collection, id, before, after } of changes.filter(isProjected)) {
      const name = `${collection}/${id}`;
      const previous = latest.get(name);
      if (previous && previous.from < at) added.push({ ...previous, to: at });
      else if (before && !latest.has(name)) ended.push({ collection, id, to: at });
      latest.set(name, after && versionOf(collection, after, at, CURRENT));
    }
  }
  for (const version of latest.values()) if (version) added.push(version);
  return { ended, added, position: { revision, mac } };
}
