import type { EventType } from '../events.js';
import type { Evolution } from '../state/evolution.js';

export const operationEvolution: Evolution<Extract<EventType, `Operation${string}`>> = {
  OperationRegistered(state, { operationId, operation, permissionId }, { revision }) {
    state.put('operations', { id: operationId, version: revision, name: operation, permissionId });
  },
  OperationChanged(state, { operationId, permissionId }, { revision }) {
    state.update('operations', operationId, { permissionId, version: revision });
  },
  OperationDeleted(state, { operationId }) {
    state.remove('operations', operationId);
  },
  OperationDisabled(state, { operation }) {
    state.put('disabledOperations', { id: operation });
  },
  OperationEnabled(state, { operation }) {
    state.remove('disabledOperations', operation);
  },
};
