import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, listReplyOf, replyOf } from '../http/shared.dto.js';
import {
  AddMember,
  CreateOrganization,
  DeleteOrganization,
  GrantRole,
  RemoveMember,
  RenameOrganization,
  RevokeRole,
} from './organizations.commands.js';
import {
  GrantTerms,
  Member,
  MemberOptions,
  NewOrganization,
  Organization,
  OrganizationEdit,
} from './organizations.dto.js';
import { GetMember, GetOrganization, ListMembers, ListOrganizations } from './organizations.queries.js';

@Controller()
export class OrganizationsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/organizations', {
    summary: "The caller's organizations",
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(Organization),
  })
  listOrganizations(@CurrentCall() call: ListOrganizations['call']): Promise<object> {
    return this.queries.execute(new ListOrganizations(call));
  }

  @CommandRoute('POST', '/v1/organizations', {
    summary: 'Create an organization',
    permission: 'BYPASS_ACCESS',
    body: NewOrganization,
    reply: Created,
    status: 201,
  })
  createOrganization(@CurrentCall() call: CreateOrganization['call']): Promise<object> {
    return this.commands.execute(new CreateOrganization(call));
  }

  @QueryRoute('/v1/organizations/:organization', {
    summary: 'An organization',
    permission: 'NONE',
    reply: replyOf(Organization),
  })
  getOrganization(@CurrentCall() call: GetOrganization['call']): Promise<object> {
    return this.queries.execute(new GetOrganization(call));
  }

  @CommandRoute('PATCH', '/v1/organizations/:organization', {
    summary: 'Rename an organization',
    permission: 'BYPASS_ACCESS',
    body: OrganizationEdit,
    conditional: true,
  })
  renameOrganization(@CurrentCall() call: RenameOrganization['call']): Promise<object> {
    return this.commands.execute(new RenameOrganization(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization', {
    summary: 'Delete an organization that has no zones',
    permission: 'BYPASS_ACCESS',
    conditional: true,
  })
  deleteOrganization(@CurrentCall() call: DeleteOrganization['call']): Promise<object> {
    return this.commands.execute(new DeleteOrganization(call));
  }

  @QueryRoute('/v1/organizations/:organization/members', {
    summary: "An organization's members",
    permission: 'NONE',
    query: MemberOptions,
    reply: listReplyOf(Member),
  })
  listMembers(@CurrentCall() call: ListMembers['call']): Promise<object> {
    return this.queries.execute(new ListMembers(call));
  }

  @QueryRoute('/v1/organizations/:organization/members/:user', {
    summary: 'A member',
    permission: 'NONE',
    reply: replyOf(Member),
  })
  getMember(@CurrentCall() call: GetMember['call']): Promise<object> {
    return this.queries.execute(new GetMember(call));
  }

  @CommandRoute('PUT', '/v1/organizations/:organization/members/:user', {
    summary: 'Add a member',
    permission: 'MANAGE_USERS',
    conditional: true,
  })
  addMember(@CurrentCall() call: AddMember['call']): Promise<object> {
    return this.commands.execute(new AddMember(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization/members/:user', {
    summary: 'Remove a member, with all their roles here',
    permission: 'MANAGE_USERS',
    conditional: true,
  })
  removeMember(@CurrentCall() call: RemoveMember['call']): Promise<object> {
    return this.commands.execute(new RemoveMember(call));
  }

  @CommandRoute('PUT', '/v1/organizations/:organization/members/:user/roles/:role', {
    summary: 'Grant a role, or change when a grant ends',
    permission: 'MANAGE_USERS',
    body: GrantTerms,
    conditional: true,
  })
  grantRole(@CurrentCall() call: GrantRole['call']): Promise<object> {
    return this.commands.execute(new GrantRole(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization/members/:user/roles/:role', {
    summary: 'Revoke a role',
    permission: 'MANAGE_USERS',
    conditional: true,
  })
  revokeRole(@CurrentCall() call: RevokeRole['call']): Promise<object> {
    return this.commands.execute(new RevokeRole(call));
  }
}
