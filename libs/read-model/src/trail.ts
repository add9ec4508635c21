import type { EventType, Row } from '#domain';
import type { StoredEvent } from '#event-log';

/** Where to find an event in the log, by what it is about. What it says is read from the log itself. */
export interface TrailRow extends Row {
  readonly type: EventType;
  readonly actorId?: string;
  readonly userId?: string;
  readonly zoneId?: string;
  readonly organizationId?: string;
  /** For an event that affects several organizations: which of its rows this is. Each has one organization. */
  readonly part?: number;
}

const LAST_REVISION = 36 ** 9 - 1;
const ID_LENGTH = 9;

/** Ids count down, so that a walk in their order starts at the newest event. */
export function trailId(revision: number): string {
  return (LAST_REVISION - revision).toString(36).padStart(ID_LENGTH, '0');
}

export function trailRevision(id: string): number {
  return LAST_REVISION - parseInt(id.slice(0, ID_LENGTH), 36);
}

export function trailRowsOf({ revision, event, metadata: { actor, organizations } }: StoredEvent): TrailRow[] {
  const id = trailId(revision);
  const about = {
    type: event.type,
    ...(actor && { actorId: actor.userId }),
    ...('userId' in event && event.userId !== null && { userId: event.userId }),
    ...('zoneId' in event && { zoneId: event.zoneId }),
  };
  if (organizations.length === 0) return [{ id, ...about }];
  if (organizations.length === 1) return [{ id, ...about, organizationId: organizations[0] }];
  return organizations.map((organizationId, part) => ({ id: `${id}.${part}`, ...about, organizationId, part }));
}

/** An event is in the lists other than `organization` once, by its first row. */
const first = (key: (row: TrailRow) => string | undefined) => (row: TrailRow) => (row.part ? undefined : key(row));

export const TRAIL_INDEXES = {
  type: first((row) => row.type),
  actor: first((row) => row.actorId),
  user: first((row) => row.userId),
  zone: first((row) => row.zoneId),
  organization: (row: TrailRow): string | undefined => row.organizationId,
};
