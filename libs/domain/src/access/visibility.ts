import { lookUpOrganization, lookUpUser, lookUpZone, membershipOf, membershipsOf } from '../lookup.js';
import type { Reference } from '../names.js';
import { forbidden, notFound } from '../refusal.js';
import type { Actor, Caller } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Membership, Organization, Permission, User, Zone } from '../state/rows.js';
import { holds } from './decide-access.js';
import { PERMISSIONS } from './permissions.js';

export interface ZoneAddress {
  readonly organization: Reference;
  readonly zone: Reference;
}

/** The actor, unless the caller sees everything: a superuser does, and so does a service key on its own routes. */
export function limitedActor(caller: Caller): Actor | undefined {
  return caller.user && !caller.user.superuser ? caller : undefined;
}

export function seesOrganization(directory: Directory, caller: Caller, organizationId: string): boolean {
  const actor = limitedActor(caller);
  return !actor || membershipOf(directory, actor.user, organizationId) !== undefined;
}

export function seesZonesOf(directory: Directory, caller: Caller, organizationId: string): boolean {
  const actor = limitedActor(caller);
  return !actor || holds(directory, actor, PERMISSIONS.VIEW_ZONE, organizationId);
}

export function managesUsersOf(directory: Directory, caller: Caller, organizationId: string | null): boolean {
  const actor = limitedActor(caller);
  return !actor || (organizationId !== null && holds(directory, actor, PERMISSIONS.MANAGE_USERS, organizationId));
}

export function visibleMemberships(directory: Directory, caller: Caller, user: User): Membership[] {
  return membershipsOf(directory, user).filter(({ organizationId }) =>
    seesOrganization(directory, caller, organizationId),
  );
}

export function seesUser(directory: Directory, caller: Caller, user: User): boolean {
  if (!limitedActor(caller) || caller.user?.id === user.id) return true;
  return membershipsOf(directory, user).some(({ organizationId }) =>
    seesOrganization(directory, caller, organizationId),
  );
}

/** Others, hosts of a guest among them, see the username and the roles in shared organizations. */
export function seesProfile(directory: Directory, caller: Caller, user: User): boolean {
  return caller.user?.id === user.id || managesUsersOf(directory, caller, user.homeId);
}

export function findVisibleUser(directory: Directory, caller: Caller, reference: Reference): User {
  const user = lookUpUser(directory, reference);
  if (!user || !seesUser(directory, caller, user)) throw notFound('user', reference);
  return user;
}

/** The name is that of `then`, and the caller's rights those of `directory`. */
export function findVisibleOrganization(
  directory: Directory,
  caller: Caller,
  reference: Reference,
  then = directory,
): Organization {
  const organization = lookUpOrganization(then, reference);
  if (!organization || !seesOrganization(directory, caller, organization.id)) throw notFound('organization', reference);
  return organization;
}

export function findVisibleZone(
  directory: Directory,
  caller: Caller,
  address: ZoneAddress,
): { organization: Organization; zone: Zone } {
  const organization = findVisibleOrganization(directory, caller, address.organization);
  const zone = lookUpZone(directory, organization.id, address.zone);
  if (!zone || !seesZonesOf(directory, caller, organization.id)) throw notFound('zone', address.zone);
  return { organization, zone };
}

export function requirePermission(
  directory: Directory,
  actor: Actor,
  permission: Permission,
  organization: Organization,
): void {
  if (!holds(directory, actor, permission, organization.id)) {
    throw forbidden(`This needs ${permission.name} in ${organization.name}. Ask someone who manages it.`);
  }
}

export function requireSuperuser(actor: Actor, action: string): void {
  if (!actor.user.superuser) throw forbidden(`Only a superuser can ${action}.`);
}
