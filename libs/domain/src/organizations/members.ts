import { aboutOrganization, aboutRole, aboutUser } from '../about.js';
import { PERMISSIONS } from '../access/permissions.js';
import { findRole, roleOf } from '../access/roles.js';
import { findVisibleOrganization, findVisibleUser, requirePermission } from '../access/visibility.js';
import type { AboutOrganization, AboutUser, DirectoryEvent } from '../events.js';
import { lookUpUser, membershipOf } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { type Actor, requireVersion } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Membership, Organization, User } from '../state/rows.js';
import { timeText } from '../time.js';
import { requireAssignable, requireGrantable } from './granting.js';

export interface MemberAddress {
  organization: Reference;
  user: Reference;
}

export interface GrantAddress extends MemberAddress {
  role: Reference;
}

interface Member {
  organization: Organization;
  user: User;
  membership: Membership | undefined;
  about: AboutUser & AboutOrganization;
}

export function findManagedOrganization(directory: Directory, actor: Actor, reference: Reference): Organization {
  const organization = findVisibleOrganization(directory, actor, reference);
  requirePermission(directory, actor, PERMISSIONS.MANAGE_USERS, organization);
  return organization;
}

/** An exact name reaches anyone, so that guests can be added. An id reaches only those whom the actor sees. */
function findGuest(directory: Directory, actor: Actor, reference: Reference): User {
  const named = idIn(reference) === undefined ? lookUpUser(directory, reference) : undefined;
  return named ?? findVisibleUser(directory, actor, reference);
}

function findMember(directory: Directory, actor: Actor, address: MemberAddress, findUser: typeof findGuest): Member {
  const organization = findManagedOrganization(directory, actor, address.organization);
  const user = findUser(directory, actor, address.user);
  const membership = membershipOf(directory, user, organization.id);
  requireVersion(actor, membership);
  return { organization, user, membership, about: Object.assign(aboutUser(user), aboutOrganization(organization)) };
}

function join(actor: Actor, { user, membership, about }: Member): DirectoryEvent[] {
  if (membership) return [];
  const added: DirectoryEvent = { type: 'MemberAdded', ...about };
  return actor.user.superuser && user.homeId === null ? [added, { type: 'UserHomeSet', ...about }] : [added];
}

export function addMember(directory: Directory, actor: Actor, command: MemberAddress): DirectoryEvent[] {
  return join(actor, findMember(directory, actor, command, findGuest));
}

export function removeMember(directory: Directory, actor: Actor, command: MemberAddress): DirectoryEvent[] {
  const { organization, membership, about } = findMember(directory, actor, command, findVisibleUser);
  if (!membership) return [];
  const revocations = membership.grants.map((grant): DirectoryEvent => {
    const role = roleOf(directory, grant);
    requireAssignable(directory, actor, organization, role);
    return { type: 'RoleRevoked', ...about, ...aboutRole(role) };
  });
  return [...revocations, { type: 'MemberRemoved', ...about }];
}

export function grantRole(
  directory: Directory,
  actor: Actor,
  command: GrantAddress & { expiresAt?: number | null },
): DirectoryEvent[] {
  const { expiresAt = null } = command;
  const member = findMember(directory, actor, command, findGuest);
  const role = findRole(directory, command.role);
  const held = member.membership?.grants.find(({ roleId }) => roleId === role.id);
  requireGrantable(
    directory,
    actor,
    { organization: member.organization, role, expiresAt },
    held && { ...held, userId: member.user.id },
  );
  if (held?.expiresAt === expiresAt) return [];
  return [
    ...join(actor, member),
    { type: 'RoleGranted', ...member.about, ...aboutRole(role), expiresAt: timeText(expiresAt) },
  ];
}

export function revokeRole(directory: Directory, actor: Actor, command: GrantAddress): DirectoryEvent[] {
  const { organization, membership, about } = findMember(directory, actor, command, findVisibleUser);
  const role = findRole(directory, command.role);
  requireAssignable(directory, actor, organization, role);
  if (!membership?.grants.some(({ roleId }) => roleId === role.id)) return [];
  return [{ type: 'RoleRevoked', ...about, ...aboutRole(role) }];
}
