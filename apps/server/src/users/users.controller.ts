import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, listReplyOf, replyOf } from '../http/shared.dto.js';
import { GetOwnRights } from './rights.queries.js';
import { CreateUser, DeleteUser, EditUser, GrantSuperuser, RevokeSuperuser } from './users.commands.js';
import { NewUser, Rights, RightsOptions, USER_REPLY, User, UserEdit } from './users.dto.js';
import { GetMe, GetUser, ListUsers } from './users.queries.js';

@Controller()
export class UsersController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/me', { summary: 'The caller', permission: 'NONE', reply: USER_REPLY })
  getMe(@CurrentCall() call: GetMe['call']): Promise<object> {
    return this.queries.execute(new GetMe(call));
  }

  @QueryRoute('/v1/me/rights', {
    summary: 'What the caller may do',
    permission: 'NONE',
    frequent: true,
    query: RightsOptions,
    reply: replyOf(Rights),
  })
  getOwnRights(@CurrentCall() call: GetOwnRights['call']): Promise<object> {
    return this.queries.execute(new GetOwnRights(call));
  }

  @QueryRoute('/v1/users', {
    summary: 'The users that the caller can see',
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(User),
  })
  listUsers(@CurrentCall() call: ListUsers['call']): Promise<object> {
    return this.queries.execute(new ListUsers(call));
  }

  @CommandRoute('POST', '/v1/users', {
    summary: 'Create a user',
    permission: 'MANAGE_USERS',
    body: NewUser,
    reply: Created,
    status: 201,
  })
  createUser(@CurrentCall() call: CreateUser['call']): Promise<object> {
    return this.commands.execute(new CreateUser(call));
  }

  @QueryRoute('/v1/users/:user', { summary: 'A user', permission: 'NONE', reply: USER_REPLY })
  getUser(@CurrentCall() call: GetUser['call']): Promise<object> {
    return this.queries.execute(new GetUser(call));
  }

  @CommandRoute('PATCH', '/v1/users/:user', {
    summary: 'Rename, edit, enable or disable a user',
    permission: 'MANAGE_USERS',
    body: UserEdit,
    conditional: true,
  })
  editUser(@CurrentCall() call: EditUser['call']): Promise<object> {
    return this.commands.execute(new EditUser(call));
  }

  @CommandRoute('DELETE', '/v1/users/:user', {
    summary: 'Delete a user',
    permission: 'MANAGE_USERS',
    conditional: true,
  })
  deleteUser(@CurrentCall() call: DeleteUser['call']): Promise<object> {
    return this.commands.execute(new DeleteUser(call));
  }

  @CommandRoute('PUT', '/v1/users/:user/superuser', {
    summary: 'Set the superuser flag (cli channel only)',
    permission: 'BYPASS_ACCESS',
    conditional: true,
  })
  grantSuperuser(@CurrentCall() call: GrantSuperuser['call']): Promise<object> {
    return this.commands.execute(new GrantSuperuser(call));
  }

  @CommandRoute('DELETE', '/v1/users/:user/superuser', {
    summary: 'Clear the superuser flag (cli channel only)',
    permission: 'BYPASS_ACCESS',
    conditional: true,
  })
  revokeSuperuser(@CurrentCall() call: RevokeSuperuser['call']): Promise<object> {
    return this.commands.execute(new RevokeSuperuser(call));
  }
}
