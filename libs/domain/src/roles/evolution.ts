import { endWhatLostRightsHeld } from '../access/lost-rights.js';
import type { EventType } from '../events.js';
import type { Evolution } from '../state/evolution.js';

type Handled = Exclude<
  Extract<EventType, `Permission${string}` | `Role${string}`>,
  'RoleGranted' | 'RoleRevoked' | 'RoleExpired'
>;

export const roleEvolution: Evolution<Handled> = {
  PermissionCreated(state, { permissionId, permission, description }) {
    state.put('permissions', { id: permissionId, name: permission, reach: 'organization', description });
  },
  PermissionDeleted(state, { permissionId }) {
    state.remove('permissions', permissionId);
  },
  RoleCreated(state, { roleId, role, permissions }, { revision }) {
    const permissionIds = permissions.map(({ permissionId }) => permissionId);
    state.put('roles', { id: roleId, version: revision, name: role, permissionIds });
  },
  RoleRenamed(state, { roleId, role }, { revision }) {
    state.update('roles', roleId, { name: role, version: revision });
  },
  RolePermissionsSet(state, { roleId, permissions }, at) {
    const permissionIds = permissions.map(({ permissionId }) => permissionId);
    state.update('roles', roleId, { permissionIds, version: at.revision });
    for (const { userId } of state.where('memberships', 'role', roleId)) endWhatLostRightsHeld(state, userId, at);
  },
  RoleDeleted(state, { roleId }) {
    state.remove('roles', roleId);
  },
};
