import { endWhatLostRightsHeld } from '../access/lost-rights.js';
import { endApiKeys, endSessions } from '../credentials/evolution.js';
import type { EventType } from '../events.js';
import type { Evolution } from '../state/evolution.js';

export const userEvolution: Evolution<Extract<EventType, `User${string}` | `Superuser${string}`>> = {
  UserCreated(state, { userId, username, homeId }, { revision }) {
    state.put('users', {
      id: userId,
      version: revision,
      username,
      enabled: true,
      superuser: false,
      // The organization's own string; the event's would be a copy.
      homeId: homeId && (state.get('organizations', homeId)?.id ?? homeId),
      password: null,
      fullName: null,
      email: null,
    });
  },
  UserRenamed(state, { userId, username }, { revision }) {
    state.update('users', userId, { username, version: revision });
    for (const { id } of [...state.where('memberships', 'user', userId)]) {
      state.update('memberships', id, { username, version: revision });
    }
  },
  UserProfileChanged(state, { userId, fullName, email }, { revision }) {
    if (fullName !== undefined) state.update('users', userId, { fullName, version: revision });
    if (email !== undefined) state.update('users', userId, { email, version: revision });
  },
  UserHomeSet(state, { userId, organizationId }, { revision }) {
    state.update('users', userId, { homeId: organizationId, version: revision });
  },
  UserHomeCleared(state, { userId }, { revision }) {
    state.update('users', userId, { homeId: null, version: revision });
  },
  UserEnabled(state, { userId }, { revision }) {
    state.update('users', userId, { enabled: true, version: revision });
  },
  UserDisabled(state, { userId }, { revision }) {
    state.update('users', userId, { enabled: false, version: revision });
    endSessions(state, userId);
  },
  UserDeleted(state, { userId, username }) {
    endSessions(state, userId);
    endApiKeys(state, userId);
    state.removeWhere('memberships', 'user', userId);
    for (const { id } of state.removeWhere('configurations', 'user', userId)) state.remove('configurationContents', id);
    state.remove('secrets', userId);
    state.remove('lastSignIns', userId);
    state.remove('users', userId);
    state.put('deleted', { id: userId, kind: 'user', parentId: '', name: username });
  },
  UserErased(state, { userId }) {
    state.update('deleted', userId, { erasure: 'begun' });
  },
  UserKeyDestroyed(state, { userId }) {
    state.update('deleted', userId, { erasure: 'done' });
  },
  SuperuserGranted(state, { userId }, { revision }) {
    state.update('users', userId, { superuser: true, flaggedAt: revision, version: revision });
  },
  SuperuserRevoked(state, { userId }, at) {
    state.update('users', userId, { superuser: false, version: at.revision });
    endWhatLostRightsHeld(state, userId, at);
  },
};
