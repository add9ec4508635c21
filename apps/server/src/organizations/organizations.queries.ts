import {
  existing,
  findVisibleOrganization,
  isLive,
  limitedActor,
  lookUpUser,
  type MemberAddress,
  membershipOf,
  membershipsOf,
  notFound,
  type Reference,
  roleOf,
  type Rows,
  timeText,
} from '#domain';
import { listed, matches, membersOf, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './organizations.dto.js';

type Member = Shape<dto.Member>;
type Organization = Shape<dto.Organization>;

interface InOrganization {
  organization: Reference;
}

export class ListOrganizations extends DirectoryQuery<Paging, Page<Organization>> {}
export class GetOrganization extends DirectoryQuery<InOrganization, Organization> {}
export class ListMembers extends DirectoryQuery<InOrganization & Paging, Page<Member>> {}
export class GetMember extends DirectoryQuery<MemberAddress, Member> {}

export function heldRoles({ view, caller }: Reading, { grants }: Rows['memberships']): Shape<dto.HeldRoles> {
  const held = grants
    .filter((grant) => isLive(grant, caller.now))
    .map((grant) => ({ role: roleOf(view, grant).name, expiresAt: grant.expiresAt }))
    .sort((a, b) => (a.role < b.role ? -1 : 1));
  const expiring = held.flatMap(({ role, expiresAt }) =>
    expiresAt === null ? [] : { role, expiresAt: timeText(expiresAt) },
  );
  return { roles: held.map(({ role }) => role), ...(expiring.length > 0 && { expiring }) };
}

function present({ id, name, isDefault, version }: Rows['organizations']): Organization {
  return { id, name, isDefault, version };
}

function memberIn(reading: Reading, organizationId: string, user: Rows['users'] | undefined): Member | undefined {
  const membership = user && membershipOf(reading.view, user, organizationId);
  if (!membership) return undefined;
  const { id, username, homeId } = user;
  return {
    id,
    username,
    ...heldRoles(reading, membership),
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

async function listMembers(reading: Reading, query: InOrganization & Paging): Promise<Page<Member>> {
  const { view, caller } = reading;
  const { id } = await view.read(() => findVisibleOrganization(view, caller, query.organization));
  return pageOf(view, membersOf(view, [id], query), query, (user) => memberIn(reading, id, view.get('users', user.id)));
}

function getMember(reading: Reading, { organization, user }: MemberAddress): Promise<Member> {
  const { view, caller } = reading;
  return view.read(() => {
    const member = memberIn(reading, findVisibleOrganization(view, caller, organization).id, lookUpUser(view, user));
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
