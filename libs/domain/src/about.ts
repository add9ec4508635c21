import type { AboutOrganization, AboutPermission, AboutRole, AboutUser, AboutZone } from './events.js';
import type { Organization, Permission, Role, User, Zone } from './state/rows.js';

export function aboutUser(user: Pick<User, 'id' | 'username'>): AboutUser {
  return { userId: user.id, username: user.username };
}

export function aboutOrganization(organization: Pick<Organization, 'id' | 'name'>): AboutOrganization {
  return { organizationId: organization.id, organization: organization.name };
}

export function aboutZone(organization: Organization, zone: Pick<Zone, 'id' | 'name'>): AboutZone {
  return { ...aboutOrganization(organization), zoneId: zone.id, zone: zone.name };
}

export function aboutRole(role: Pick<Role, 'id' | 'name'>): AboutRole {
  return { roleId: role.id, role: role.name };
}

export function aboutPermission(permission: Permission): AboutPermission {
  return { permissionId: permission.id, permission: permission.name };
}
