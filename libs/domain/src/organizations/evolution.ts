import { endWhatLostRightsHeld } from '../access/lost-rights.js';
import { endWebhooksOf } from '../delivery/evolution.js';
import type { EventData, EventType, Moment } from '../events.js';
import type { DirectoryState } from '../state/directory-state.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';
import type { Grant } from '../state/rows.js';
import { timeOf } from '../time.js';

type Handled =
  Extract<EventType, `Organization${string}` | `Member${string}`> | 'RoleGranted' | 'RoleRevoked' | 'RoleExpired';

/** The user comes first, so that the members of several organizations sort by user. */
function membershipId({ userId, organizationId }: { userId: string; organizationId: string }): string {
  return `${userId}/${organizationId}`;
}

function leaveHome(state: DirectoryState, userId: string, organizationId: string, { revision }: Moment): void {
  if (existing(state, 'users', userId).homeId === organizationId) {
    state.update('users', userId, { homeId: null, version: revision });
  }
}

function replaceGrant(state: DirectoryState, event: EventData['RoleRevoked'], at: Moment, added: Grant[]): void {
  const { id, grants } = existing(state, 'memberships', membershipId(event));
  const others = grants.filter(({ roleId }) => roleId !== event.roleId);
  state.update('memberships', id, { grants: others.concat(added), version: at.revision });
}

function endGrant(state: DirectoryState, event: EventData['RoleRevoked'], at: Moment): void {
  replaceGrant(state, event, at, []);
  endWhatLostRightsHeld(state, event.userId, at);
}

export const organizationEvolution: Evolution<Handled> = {
  OrganizationCreated(state, { organizationId, organization, isDefault }, { revision }) {
    state.put('organizations', { id: organizationId, version: revision, name: organization, isDefault });
  },
  OrganizationRenamed(state, { organizationId, organization }, { revision }) {
    state.update('organizations', organizationId, { name: organization, version: revision });
  },
  OrganizationDeleted(state, { organizationId, organization }, at) {
    for (const { userId } of state.removeWhere('memberships', 'organization', organizationId)) {
      leaveHome(state, userId, organizationId, at);
      endWhatLostRightsHeld(state, userId, at);
    }
    endWebhooksOf(state, organizationId);
    state.remove('organizations', organizationId);
    state.put('deleted', { id: organizationId, kind: 'organization', parentId: '', name: organization });
  },
  MemberAdded(state, event, { revision }) {
    // The strings of the rows that are already in memory are shared; those of the event would be copies.
    const { id: userId, username } = existing(state, 'users', event.userId);
    const { id: organizationId } = existing(state, 'organizations', event.organizationId);
    const id = membershipId(event);
    state.put('memberships', { id, version: revision, userId, username, organizationId, grants: [] });
  },
  MemberRemoved(state, event, at) {
    state.remove('memberships', membershipId(event));
    leaveHome(state, event.userId, event.organizationId, at);
  },
  RoleGranted(state, event, at) {
    replaceGrant(state, event, at, [
      { roleId: event.roleId, expiresAt: timeOf(event.expiresAt), revision: at.revision },
    ]);
  },
  RoleRevoked: endGrant,
  RoleExpired: endGrant,
};
