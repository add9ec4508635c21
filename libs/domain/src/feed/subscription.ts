import { organizationsWith } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import { limitedActor, seesZonesOf } from '../access/visibility.js';
import type { Sees } from '../audit/sentences.js';
import type { EventType } from '../events.js';
import { forbidden } from '../refusal.js';
import type { Caller } from '../rule.js';
import type { Directory } from '../state/directory.js';

export interface Interest {
  readonly types?: ReadonlySet<EventType>;
  readonly organizationId?: string;
}

export interface Subscription {
  /** `organizations` are those that the event affects. */
  wants(type: EventType, organizations: readonly string[]): boolean;
  /** Absent for a subscriber who may know of every organization. */
  readonly sees?: Sees;
}

/** What the caller gets of the feed now: everything, or what affects the organizations whose users they manage. */
export function subscriptionOf(
  directory: Directory,
  caller: Caller,
  { types, organizationId }: Interest,
): Subscription {
  const actor = limitedActor(caller);
  const managed = actor && new Set(organizationsWith(directory, actor, PERMISSIONS.MANAGE_USERS));
  if (organizationId !== undefined && managed?.has(organizationId) === false) {
    throw forbidden("An organization's events need MANAGE_USERS there.");
  }
  // A custom role may manage users without viewing zones.
  const viewed = managed && new Set([...managed].filter((id) => seesZonesOf(directory, caller, id)));
  const sees = managed && ((id: string): boolean => managed.has(id));
  return {
    sees,
    wants(type, organizations) {
      if (types && !types.has(type)) return false;
      const shown = /^(Zone|Collector)/.test(type) ? viewed : managed;
      if (organizationId === undefined) return !shown || organizations.some((id) => shown.has(id));
      return organizations.includes(organizationId) && shown?.has(organizationId) !== false;
    },
  };
}
