import type { EventType } from '../events.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';
import type { CollectorSettings } from '../state/rows.js';

function settingsIn({ enabled, rescanMinutes, methods, remoteSystemId }: CollectorSettings): CollectorSettings {
  return { enabled, rescanMinutes, methods, remoteSystemId };
}

export const collectorEvolution: Evolution<Extract<EventType, `Collector${string}` | `RemoteSystem${string}`>> = {
  CollectorCreated(state, event, { revision }) {
    const { collectorId: id, zoneId, collector: name, networks } = event;
    state.put('collectors', { id, version: revision, zoneId, name, ...settingsIn(event) });
    state.put('collectorLists', { id, networks });
  },
  CollectorRenamed(state, { collectorId, collector }, { revision }) {
    state.update('collectors', collectorId, { name: collector, version: revision });
  },
  CollectorConfigured(state, event, { revision }) {
    const { collectorId: id, networks } = event;
    state.update('collectors', id, { ...settingsIn(event), version: revision });
    if (Object.keys(networks).length > 0) {
      state.update('collectorLists', id, {
        networks: { ...existing(state, 'collectorLists', id).networks, ...networks },
      });
    }
  },
  CollectorDeleted(state, { collectorId }) {
    state.remove('collectorLists', collectorId);
    state.remove('collectors', collectorId);
  },
  RemoteSystemCreated(state, { remoteSystemId, remoteSystem, kind, address }, { revision }) {
    state.put('remoteSystems', { id: remoteSystemId, version: revision, name: remoteSystem, kind, address });
  },
  RemoteSystemRenamed(state, { remoteSystemId, remoteSystem }, { revision }) {
    state.update('remoteSystems', remoteSystemId, { name: remoteSystem, version: revision });
  },
  RemoteSystemConfigured(state, { remoteSystemId, kind, address }, { revision }) {
    state.update('remoteSystems', remoteSystemId, { kind, address, version: revision });
  },
  RemoteSystemDeleted(state, { remoteSystemId }) {
    state.remove('remoteSystems', remoteSystemId);
  },
};
