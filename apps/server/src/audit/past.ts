import { type Era, type Granted, invalid, type Moment } from '#domain';
import type { PastEvents } from '#event-log';
import type { View } from '#read-model';
import type { Point, Reading } from '../directory/queries.js';

/** The end of a command, and the time to judge expiry by. A revision in the middle of one means the state before it. */
export async function momentAt(events: PastEvents, present: Moment, point: Point, field: string): Promise<Moment> {
  if ('time' in point) {
    if (point.time > present.time) throw invalid(field, 'is in the future');
    return { revision: await events.revisionAt(point.time, present.revision), time: point.time };
  }
  if (point.revision > present.revision)
    throw invalid(field, `is in the future: the last revision is ${present.revision}`);
  return events.commandEnd(point.revision);
}

/** The read models as they stood. */
export async function eraAt(
  { view, caller, events }: Reading,
  point: Point,
  field: string,
): Promise<Era & { directory: View }> {
  const { revision, time } = await momentAt(events, { revision: view.revision, time: caller.now }, point, field);
  return { directory: view.asOf(revision), now: time };
}

export function grantAt({ events }: Reading, revision: number): Granted {
  const { time, actor } = events.at(revision).metadata;
  return { revision, time, actor: actor?.username ?? null };
}
