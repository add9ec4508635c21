import {
  type Era,
  existing,
  findVisibleOrganization,
  isLive,
  limitedActor,
  lookUpUser,
  type MemberAddress,
  membershipOf,
  membershipsOf,
  notFound,
  PERMISSIONS,
  type Reference,
  requirePermission,
  roleOf,
  type Rows,
  timeText,
} from '#domain';
import type { View } from '#read-model';
import { eraAt } from '../audit/past.js';
import { listed, matches, membersOf, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, type Answered, answeredBy, DirectoryQuery, type Point, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './organizations.dto.js';

type Member = Shape<dto.Member>;
type Organization = Shape<dto.Organization>;

interface InOrganization {
  organization: Reference;
}

type MembersQuery = InOrganization & Paging & { asOf?: Point };

export class ListOrganizations extends DirectoryQuery<Paging, Page<Organization>> {}
export class GetOrganization extends DirectoryQuery<InOrganization, Organization> {}
export class ListMembers extends DirectoryQuery<MembersQuery, Page<Member>> {}
export class GetMember extends DirectoryQuery<MemberAddress, Member> {}

export function heldRoles({ directory, now }: Era, { grants }: Rows['memberships']): Shape<dto.HeldRoles> {
  const held = grants
    .filter((grant) => isLive(grant, now))
    .map((grant) => ({ role: roleOf(directory, grant).name, expiresAt: grant.expiresAt }))
    .sort((a, b) => (a.role < b.role ? -1 : 1));
  const expiring = held.flatMap(({ role, expiresAt }) =>
    expiresAt === null ? [] : { role, expiresAt: timeText(expiresAt) },
  );
  return { roles: held.map(({ role }) => role), ...(expiring.length > 0 && { expiring }) };
}

function present({ id, name, isDefault, version }: Rows['organizations']): Organization {
  return { id, name, isDefault, version };
}

function memberIn(era: Era, organizationId: string, user: Rows['users'] | undefined): Member | undefined {
  const membership = user && membershipOf(era.directory, user, organizationId);
  if (!membership) return undefined;
  const { id, username, homeId } = user;
  return {
    id,
    username,
    ...heldRoles(era, membership),
    guest: homeId !== organizationId,
    version: membership.version,
  };
}

async function listOrganizations({ view, caller }: Reading, paging: Paging): Promise<Page<Organization>> {
  const actor = limitedActor(caller);
  if (!actor) return pageOf(view, stored(view, 'organizations', paging), paging, present);

  const own = await view.read(() => membershipsOf(view, actor.user).map(({ organizationId: id }) => ({ id })));
  return pageOf(view, listed(own), paging, ({ id }) => {
    const organization = existing(view, 'organizations', id);
    return matches(paging, organization.name) ? present(organization) : undefined;
  });
}

function getOrganization({ view, caller }: Reading, { organization }: InOrganization): Promise<Organization> {
  return view.read(() => present(findVisibleOrganization(view, caller, organization)));
}

async function listMembers(reading: Reading, query: MembersQuery): Promise<Page<Member>> {
  const { view, caller } = reading;
  if (query.asOf) return listPastMembers(reading, query, query.asOf);
  const { id } = await view.read(() => findVisibleOrganization(view, caller, query.organization));
  return membersIn({ directory: view, now: caller.now }, id, query);
}

/** The organization is named as it was then. The right to look is the present's. */
async function listPastMembers(reading: Reading, query: MembersQuery, asOf: Point): Promise<Answered<Page<Member>>> {
  const { view, caller } = reading;
  const era = await eraAt(reading, asOf, 'asOf');
  const { id } = await view.read(() => {
    const organization = findVisibleOrganization(view, caller, query.organization, era.directory);
    requirePermission(view, actorOf(reading), PERMISSIONS.MANAGE_USERS, organization);
    return organization;
  });
  return { ...(await membersIn(era, id, query)), revision: era.directory.revision };
}

function membersIn(era: Era & { directory: View }, organizationId: string, paging: Paging): Promise<Page<Member>> {
  const view = era.directory;
  return pageOf(view, membersOf(view, [organizationId], paging), paging, ({ id }) =>
    memberIn(era, organizationId, view.get('users', id)),
  );
}

function getMember({ view, caller }: Reading, { organization, user }: MemberAddress): Promise<Member> {
  const era = { directory: view, now: caller.now };
  return view.read(() => {
    const member = memberIn(era, findVisibleOrganization(view, caller, organization).id, lookUpUser(view, user));
    if (!member) throw notFound('member', user);
    return member;
  });
}

export const ORGANIZATION_QUERIES = [
  answeredBy(ListOrganizations, listOrganizations),
  answeredBy(GetOrganization, getOrganization),
  answeredBy(ListMembers, listMembers),
  answeredBy(GetMember, getMember),
];
