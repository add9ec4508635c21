import {
  existing,
  findVisibleOrganization,
  limitedActor,
  lookUpUser,
  type MemberAddress,
  membershipOf,
  membershipsOf,
  notFound,
  type Reference,
  roleOf,
  type Rows,
} from '#domain';
import type { View } from '#read-model';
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

export function roleNames({ grants }: Rows['memberships']): string[] {
  return grants.map((grant) => roleOf(grant).name).sort();
}

function present({ id, name, isDefault, version }: Rows['organizations']): Organization {
  return { id, name, isDefault, version };
}

function memberIn(view: View, organizationId: string, user: Rows['users'] | undefined): Member | undefined {
  const membership = user && membershipOf(view, user, organizationId);
  if (!membership) return undefined;
  const { id, username, homeId } = user;
  return { id, username, roles: roleNames(membership), guest: homeId !== organizationId, version: membership.version };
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

async function listMembers({ view, caller }: Reading, query: InOrganization & Paging): Promise<Page<Member>> {
  const { id } = await view.read(() => findVisibleOrganization(view, caller, query.organization));
  return pageOf(view, membersOf(view, [id], query), query, (user) => memberIn(view, id, view.get('users', user.id)));
}

function getMember({ view, caller }: Reading, { organization, user }: MemberAddress): Promise<Member> {
  return view.read(() => {
    const member = memberIn(view, findVisibleOrganization(view, caller, organization).id, lookUpUser(view, user));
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
