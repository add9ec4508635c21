import {
  isErased,
  limitedActor,
  managesUsersOf,
  personalValuesIn,
  publishTo,
  seesOrganization,
  sentenceOf,
} from '#domain';
import type { StoredEvent } from '#event-log';
import { type Page, pageOf, type Paging } from '../directory/paging.js';
import type { Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './audit.dto.js';
import { searchTrail, type TrailFilter } from './trail-search.js';

export type Entry = Shape<dto.Entry>;

/** A saved configuration is its owner's alone, so the trail shows neither its name nor its content. */
const SHOWN_FIELDS: readonly string[] = ['fullName', 'email', 'sourceAddress'];

/** For those who see the user's profile, and until the user is erased. */
function personalValues(
  { view, caller, personalData }: Reading,
  { event, metadata }: StoredEvent,
): Record<string, string | null> {
  const values: Record<string, string | null> = {};
  for (const { userId, field, sealed } of personalValuesIn(event)) {
    const maySee =
      !limitedActor(caller) ||
      caller.user?.id === userId ||
      metadata.organizations.some((id) => managesUsersOf(view, caller, id));
    if (maySee && SHOWN_FIELDS.includes(field) && !isErased(view, userId))
      values[field] = sealed && personalData.open(userId, field, sealed);
  }
  return values;
}

function entryOf(reading: Reading, stored: StoredEvent): Entry {
  const { id, revision, metadata } = stored;
  // How many refusals were left out is a count over the whole installation.
  const event =
    'skipped' in stored.event && limitedActor(reading.caller) ? { ...stored.event, skipped: 0 } : stored.event;
  const { time, actor, credential, channel, requestId, commandId } = metadata;
  const sees = (organizationId: string): boolean => seesOrganization(reading.view, reading.caller, organizationId);
  return {
    id,
    revision,
    time,
    type: event.type,
    sentence: sentenceOf(event, actor?.username, sees),
    actor: actor && { id: actor.userId, username: actor.username },
    credential,
    channel,
    requestId,
    commandId,
    data: { ...publishTo(event, sees).data, ...personalValues(reading, stored) },
  };
}

export async function listEntries(reading: Reading, query: TrailFilter & Paging): Promise<Page<Entry>> {
  const { source, match } = await searchTrail(reading, query);
  return pageOf(reading.view, source, query, (row) => {
    const stored = match(row);
    return stored && entryOf(reading, stored);
  });
}
