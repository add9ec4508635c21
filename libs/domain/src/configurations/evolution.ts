import { holds } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import type { EventType, Moment } from '../events.js';
import type { DirectoryState } from '../state/directory-state.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';
import type { Configuration } from '../state/rows.js';

/** Takes these configurations off the zones that are gone, or that their owners' roles no longer let them view. */
export function detachFromLostZones(
  state: DirectoryState,
  configurations: readonly Configuration[],
  { time }: Moment,
): void {
  for (const { id, userId, zoneIds } of [...configurations]) {
    const owner = { user: { ...existing(state, 'users', userId), enabled: true }, now: time };
    const kept = zoneIds.filter((zoneId) => {
      const zone = state.get('zones', zoneId);
      return zone && holds(state, owner, PERMISSIONS.VIEW_ZONE, zone.organizationId);
    });
    if (kept.length < zoneIds.length) state.update('configurations', id, { zoneIds: kept });
  }
}

export const configurationEvolution: Evolution<Extract<EventType, `Configuration${string}`>> = {
  ConfigurationCreated(state, { configurationId: id, userId, name, content }, { revision }) {
    state.put('configurations', { id, version: revision, userId, name, zoneIds: [] });
    state.put('configurationContents', { id, content });
  },
  ConfigurationReplaced(state, { configurationId: id, content }, { revision }) {
    state.update('configurations', id, { version: revision });
    state.put('configurationContents', { id, content });
  },
  ConfigurationDeleted(state, { configurationId: id }) {
    state.remove('configurationContents', id);
    state.remove('configurations', id);
  },
  ConfigurationAttached(state, { configurationId: id, zoneId }) {
    state.update('configurations', id, { zoneIds: [...existing(state, 'configurations', id).zoneIds, zoneId] });
  },
  ConfigurationDetached(state, { configurationId: id, zoneId }) {
    const zoneIds = existing(state, 'configurations', id).zoneIds.filter((other) => other !== zoneId);
    state.update('configurations', id, { zoneIds });
  },
};
