import {
  type EventType,
  limitedActor,
  organizationsCalled,
  organizationsWith,
  PERMISSIONS,
  type Reference,
  seesZonesOf,
  usersCalled,
  zonesCalled,
} from '#domain';
import type { StoredEvent } from '#event-log';
import { trailId, trailRevision, type TrailRow, type View } from '#read-model';
import { merged, type Source } from '../directory/paging.js';
import type { Reading } from '../directory/queries.js';

export interface TrailFilter {
  readonly actor?: Reference;
  readonly user?: Reference;
  readonly organization?: Reference;
  readonly zone?: string;
  readonly type?: readonly EventType[];
  readonly since?: number;
  readonly until?: number;
}

/** Something that an entry must meet. */
interface Condition {
  /** Has a row of every entry that meets it. */
  readonly source: Source<TrailRow>;
  /** A row names one of its event's organizations, so without `event` this may say yes too often. */
  isMetBy(row: TrailRow, event?: StoredEvent): boolean;
}

/** One row of each event in a list of the trail, or in all of it, newest first. */
export function trailRows(view: View, index?: string, keys: readonly string[] = []): Source<TrailRow> {
  const scan = { collection: 'trail', within: index === undefined ? undefined : { index, keys } } as const;
  return async (after, limit) => {
    // "~" sorts after the suffixes of an event's several rows.
    const rows = await view.scan(scan, after && `${after}~`, limit);
    const byEvent = new Map(rows.map((row) => [trailId(trailRevision(row.id)), row]));
    return Array.from(byEvent, ([id, row]) => ({ ...row, id }));
  };
}

function among(
  view: View,
  index: string,
  keys: readonly string[],
  keyOf: (row: TrailRow) => string | undefined,
): Condition {
  return { source: trailRows(view, index, keys), isMetBy: (row) => keys.includes(keyOf(row) ?? '') };
}

function affecting(view: View, organizationIds: readonly string[]): Condition {
  return {
    source: trailRows(view, 'organization', organizationIds),
    isMetBy({ organizationId = '', part }, event) {
      if (part === undefined) return organizationIds.includes(organizationId);
      return event?.metadata.organizations.some((id) => organizationIds.includes(id)) ?? true;
    },
  };
}

/** A custom role may manage users without viewing zones. */
function overseen(view: View, managed: readonly string[], viewed: readonly string[]): Condition {
  const [any, withZones] = [affecting(view, managed), affecting(view, viewed)];
  return {
    source: any.source,
    isMetBy: (row, event) => (row.zoneId === undefined ? any : withZones).isMetBy(row, event),
  };
}

function either(...conditions: Condition[]): Condition {
  return {
    source: merged(...conditions.map(({ source }) => source)),
    isMetBy: (row, event) => conditions.some((condition) => condition.isMetBy(row, event)),
  };
}

function conditionsOf({ view, caller }: Reading, { actor, user, organization, zone, type }: TrailFilter): Condition[] {
  const by = (ids: string[]): Condition => among(view, 'actor', ids, (row) => row.actorId);
  const about = (ids: string[]): Condition => among(view, 'user', ids, (row) => row.userId);
  const conditions: Condition[] = [];
  if (zone !== undefined) conditions.push(among(view, 'zone', zonesCalled(view, caller, zone), (row) => row.zoneId));
  if (user !== undefined) conditions.push(about(usersCalled(view, user)));
  if (organization !== undefined) conditions.push(affecting(view, organizationsCalled(view, caller, organization)));
  if (type !== undefined) conditions.push(among(view, 'type', type, (row) => row.type));
  if (actor !== undefined) conditions.push(by(usersCalled(view, actor)));

  const limited = limitedActor(caller);
  if (limited) {
    const self = [limited.user.id];
    const managed = organizationsWith(view, limited, PERMISSIONS.MANAGE_USERS);
    conditions.push(
      either(
        by(self),
        about(self),
        overseen(
          view,
          managed,
          managed.filter((id) => seesZonesOf(view, limited, id)),
        ),
      ),
    );
  }
  return conditions;
}

/** The rows to look at for a filter, and the event of each that meets it and that the caller may see. */
export async function searchTrail(
  reading: Reading,
  filter: TrailFilter,
): Promise<{ source: Source<TrailRow>; match: (row: TrailRow) => StoredEvent | undefined }> {
  const { view, events } = reading;
  const conditions = await view.read(() => conditionsOf(reading, filter));
  const newest = filter.until === undefined ? view.revision : await events.revisionAt(filter.until, view.revision);
  const oldest = filter.since === undefined ? 0 : 1 + (await events.revisionAt(filter.since - 1, view.revision));

  // Any one list has every match. Taking them in turn lets the sparsest carry the walk over what the others hold.
  let turn = 0;
  const start = newest < view.revision ? trailId(newest + 1) : '';
  return {
    async source(after, limit) {
      const source = conditions[turn++ % conditions.length]?.source ?? trailRows(view);
      return (await source(after > start ? after : start, limit)).filter(({ id }) => trailRevision(id) >= oldest);
    },
    match(row) {
      if (!conditions.every((condition) => condition.isMetBy(row))) return undefined;
      const event = events.at(trailRevision(row.id));
      return conditions.every((condition) => condition.isMetBy(row, event)) ? event : undefined;
    },
  };
}
