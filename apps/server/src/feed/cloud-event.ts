import { publicTypeName, publishTo, type Sees } from '#domain';
import type { StoredEvent } from '#event-log';
import type { Shape } from '../http/shape.js';
import type * as dto from './feed.dto.js';

export type CloudEvent = Shape<dto.CloudEvent>;

/** Only published fields are in it. `sees` is absent for a subscriber who may know of every organization. */
export function cloudEventOf(installationId: string, stored: StoredEvent, sees: Sees = () => true): CloudEvent {
  const { id, revision, event, metadata } = stored;
  const { time, actor, channel, commandId, last, organizations } = metadata;
  // Whoever renames or disables a guest belongs to the guest's home, of which a host knows nothing.
  const showsActor = actor !== null && organizations.every((organizationId) => sees(organizationId));
  return {
    specversion: '1.0',
    id,
    source: `urn:zonewarden:${installationId}`,
    type: publicTypeName(event.type),
    time,
    datacontenttype: 'application/json',
    revision,
    commandid: commandId,
    endscommand: last,
    channel,
    ...(showsActor && { actor: actor.username, actorid: actor.userId }),
    data: publishTo(event, sees).data,
  };
}
