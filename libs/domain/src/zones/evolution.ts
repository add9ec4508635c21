import { detachFromLostZones } from '../configurations/evolution.js';
import type { EventType } from '../events.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';

export const zoneEvolution: Evolution<Extract<EventType, `Zone${string}`>> = {
  ZoneCreated(state, { zoneId, zone, organizationId, description, isDefault, networks }, { revision }) {
    state.put('zones', { id: zoneId, version: revision, organizationId, name: zone, description, isDefault });
    state.put('zoneLists', { id: zoneId, networks });
  },
  ZoneRenamed(state, { zoneId, zone }, { revision }) {
    state.update('zones', zoneId, { name: zone, version: revision });
  },
  ZoneConfigured(state, { zoneId, description, networks }, { revision }) {
    state.update('zones', zoneId, { ...(description !== undefined && { description }), version: revision });
    if (Object.keys(networks).length > 0) {
      state.update('zoneLists', zoneId, {
        networks: { ...existing(state, 'zoneLists', zoneId).networks, ...networks },
      });
    }
  },
  ZoneMoved(state, { zoneId, organizationId }, at) {
    state.update('zones', zoneId, { organizationId, version: at.revision });
    detachFromLostZones(state, state.where('configurations', 'zone', zoneId), at);
  },
  ZoneDeleted(state, { zoneId, zone, organizationId }, at) {
    for (const { id } of state.removeWhere('collectors', 'zone', zoneId)) state.remove('collectorLists', id);
    state.remove('zoneLists', zoneId);
    state.remove('zones', zoneId);
    state.put('deleted', { id: zoneId, kind: 'zone', parentId: organizationId, name: zone });
    detachFromLostZones(state, state.where('configurations', 'zone', zoneId), at);
  },
};
