import { detachFromLostZones } from '../configurations/evolution.js';
import { endBarredConsoles } from '../credentials/evolution.js';
import type { Moment } from '../events.js';
import type { DirectoryState } from '../state/directory-state.js';

/** For every event that can cost a user a right. What ends here stays ended if the right comes back. */
export function endWhatLostRightsHeld(state: DirectoryState, userId: string, at: Moment): void {
  endBarredConsoles(state, userId, at);
  detachFromLostZones(state, state.where('configurations', 'user', userId), at);
}
