import { type Era, type Granted, invalid } from '#domain';
import type { View } from '#read-model';
import type { Point, Reading } from '../directory/queries.js';

/** The read models as they stood. A revision in the middle of a command means the state before that command. */
export async function eraAt(
  { view, caller, events }: Reading,
  point: Point,
  field: string,
): Promise<Era & { directory: View }> {
  if ('time' in point) {
    if (point.time > caller.now) throw invalid(field, 'is in the future');
    return { directory: view.asOf(await events.revisionAt(point.time, view.revision)), now: point.time };
  }
  if (point.revision > view.revision) throw invalid(field, `is in the future: the last revision is ${view.revision}`);
  const { revision, time } = await events.commandEnd(point.revision);
  return { directory: view.asOf(revision), now: time };
}

export function grantAt({ events }: Reading, revision: number): Granted {
  const { time, actor } = events.at(revision).metadata;
  return { revision, time, actor: actor?.username ?? null };
}
