import { aboutOrganization, aboutUser } from '../about.js';
import { holds } from '../access/decide-access.js';
import { PERMISSIONS } from '../access/permissions.js';
import { lookUpRole, type Role, roleOf } from '../access/roles.js';
import { findVisibleOrganization, findVisibleUser, requirePermission } from '../access/visibility.js';
import type { AboutOrganization, AboutUser, DirectoryEvent } from '../events.js';
import { lookUpUser, membershipOf } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { forbidden, notFound } from '../refusal.js';
import { type Actor, requireVersion } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Membership, Organization, User } from '../state/rows.js';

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

export function findAssignableRole(
  directory: Directory,
  actor: Actor,
  organization: Organization,
  reference: Reference,
): Role {
  const role = lookUpRole(reference);
  if (!role) throw notFound('role', reference);
  requireAssignable(directory, actor, organization, role);
  return role;
}

function requireAssignable(directory: Directory, actor: Actor, organization: Organization, role: Role): void {
  const lacking = role.permissions.find((permission) => !holds(directory, actor, permission, organization.id));
  if (lacking)
    throw forbidden(`${role.name} carries ${lacking.name}, which you lack, so you cannot grant or revoke it.`);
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
  return { organization, user, membership, about: { ...aboutUser(user), ...aboutOrganization(organization) } };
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
    const role = roleOf(grant);
    requireAssignable(directory, actor, organization, role);
    return { type: 'RoleRevoked', ...about, roleId: role.id, role: role.name };
  });
  return [...revocations, { type: 'MemberRemoved', ...about }];
}

export function grantRole(directory: Directory, actor: Actor, command: GrantAddress): DirectoryEvent[] {
  const member = findMember(directory, actor, command, findGuest);
  const role = findAssignableRole(directory, actor, member.organization, command.role);
  if (member.membership?.grants.some(({ roleId }) => roleId === role.id)) return [];
  return [...join(actor, member), { type: 'RoleGranted', ...member.about, roleId: role.id, role: role.name }];
}

export function revokeRole(directory: Directory, actor: Actor, command: GrantAddress): DirectoryEvent[] {
  const { organization, membership, about } = findMember(directory, actor, command, findVisibleUser);
  const role = findAssignableRole(directory, actor, organization, command.role);
  if (!membership?.grants.some(({ roleId }) => roleId === role.id)) return [];
  return [{ type: 'RoleRevoked', ...about, roleId: role.id, role: role.name }];
}
