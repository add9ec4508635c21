import { Controller } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { CurrentCall, QueryRoute } from '../http/route.js';
import { ListOptions, listReplyOf } from '../http/shared.dto.js';
import { Permission, Role } from './roles.dto.js';
import { ListPermissions, ListRoles } from './roles.queries.js';

@Controller()
export class RolesController {
  constructor(private readonly queries: QueryBus) {}

  @QueryRoute('/v1/roles', { summary: 'The roles', permission: 'NONE', query: ListOptions, reply: listReplyOf(Role) })
  listRoles(@CurrentCall() call: ListRoles['call']): Promise<object> {
    return this.queries.execute(new ListRoles(call));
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
}
