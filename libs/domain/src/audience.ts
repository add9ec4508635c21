import type { DirectoryEvent } from './events.js';
import type { Directory } from './state/directory.js';

/** The organizations that an event affects, which decide who may see it. `directory` is the state before it. */
export function affectedOrganizations(directory: Directory, event: DirectoryEvent): string[] {
  switch (event.type) {
    case 'ZoneMoved':
      return [event.previousOrganizationId, event.organizationId];
    // Hosts know their guests' names and access, so these reach them too. All else about a user is the home's alone.
    case 'UserRenamed':
    case 'UserEnabled':
    case 'UserDisabled':
    case 'UserDeleted':
    case 'SuperuserGranted':
    case 'SuperuserRevoked':
      return directory.where('memberships', 'user', event.userId).map(({ organizationId }) => organizationId);
    case 'RoleRenamed':
    case 'RolePermissionsSet':
      return [
        ...new Set(directory.where('memberships', 'role', event.roleId).map(({ organizationId }) => organizationId)),
      ];
    case 'UserCreated':
      return event.homeId === null ? [] : [event.homeId];
    default: {
      if ('configurationId' in event) return [];
      if ('organizationId' in event) return event.organizationId === null ? [] : [event.organizationId];
      const homeId =
        'userId' in event && event.userId !== null ? directory.get('users', event.userId)?.homeId : undefined;
      return homeId ? [homeId] : [];
    }
  }
}
