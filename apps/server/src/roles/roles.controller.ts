import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, listReplyOf, replyOf } from '../http/shared.dto.js';
import { CreatePermission, CreateRole, DeletePermission, DeleteRole, EditRole } from './roles.commands.js';
import { NewPermission, NewRole, Permission, Role, RoleEdit } from './roles.dto.js';
import { GetRole, ListPermissions, ListRoles } from './roles.queries.js';

@Controller()
export class RolesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/roles', { summary: 'The roles', permission: 'NONE', query: ListOptions, reply: listReplyOf(Role) })
  listRoles(@CurrentCall() call: ListRoles['call']): Promise<object> {
    return this.queries.execute(new ListRoles(call));
  }

  @CommandRoute('POST', '/v1/roles', {
    summary: 'Define a role',
    permission: 'BYPASS_ACCESS',
    body: NewRole,
    reply: Created,
    status: 201,
  })
  createRole(@CurrentCall() call: CreateRole['call']): Promise<object> {
    return this.commands.execute(new CreateRole(call));
  }

  @QueryRoute('/v1/roles/:role', { summary: 'A role', permission: 'NONE', reply: replyOf(Role) })
  getRole(@CurrentCall() call: GetRole['call']): Promise<object> {
    return this.queries.execute(new GetRole(call));
  }

  @CommandRoute('PATCH', '/v1/roles/:role', {
    summary: 'Rename a custom role, or set its permissions',
    permission: 'BYPASS_ACCESS',
    body: RoleEdit,
    conditional: true,
  })
  editRole(@CurrentCall() call: EditRole['call']): Promise<object> {
    return this.commands.execute(new EditRole(call));
  }

  @CommandRoute('DELETE', '/v1/roles/:role', {
    summary: 'Delete a custom role that nobody holds',
    permission: 'BYPASS_ACCESS',
    conditional: true,
  })
  deleteRole(@CurrentCall() call: DeleteRole['call']): Promise<object> {
    return this.commands.execute(new DeleteRole(call));
  }

  @QueryRoute('/v1/permissions', {
    summary: 'The permissions',
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(Permission),
  })
  listPermissions(@CurrentCall() call: ListPermissions['call']): Promise<object> {
    return this.queries.execute(new ListPermissions(call));
  }

  @CommandRoute('POST', '/v1/permissions', {
    summary: 'Define a permission',
    permission: 'BYPASS_ACCESS',
    body: NewPermission,
    reply: Created,
    status: 201,
  })
  createPermission(@CurrentCall() call: CreatePermission['call']): Promise<object> {
    return this.commands.execute(new CreatePermission(call));
  }

  @CommandRoute('DELETE', '/v1/permissions/:permission', {
    summary: 'Delete a custom permission that nothing uses',
    permission: 'BYPASS_ACCESS',
  })
  deletePermission(@CurrentCall() call: DeletePermission['call']): Promise<object> {
    return this.commands.execute(new DeletePermission(call));
  }
}
