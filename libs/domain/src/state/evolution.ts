import type { EventData, EventType, Moment } from '../events.js';
import type { DirectoryState } from './directory-state.js';

/** What the given kinds of event do to the state. */
export type Evolution<T extends EventType> = {
  readonly [K in T]: (state: DirectoryState, event: EventData[K], at: Moment) => void;
};
