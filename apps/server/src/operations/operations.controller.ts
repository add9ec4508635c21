import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { ListOptions, listReplyOf, replyOf, Stored } from '../http/shared.dto.js';
import { DeleteOperation, SetOperation } from './operations.commands.js';
import { Operation, OperationTerms } from './operations.dto.js';
import { GetOperation, ListOperations } from './operations.queries.js';

@Controller()
export class OperationsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/operations', {
    summary: "Zonewarden's own operations, then the registered ones",
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(Operation),
  })
  listOperations(@CurrentCall() call: ListOperations['call']): Promise<object> {
    return this.queries.execute(new ListOperations(call));
  }

  @QueryRoute('/v1/operations/:operation', { summary: 'An operation', permission: 'NONE', reply: replyOf(Operation) })
  getOperation(@CurrentCall() call: GetOperation['call']): Promise<object> {
    return this.queries.execute(new GetOperation(call));
  }

  @CommandRoute('PUT', '/v1/operations/:operation', {
    summary: 'Register an operation, or set its permission',
    permission: 'BYPASS_ACCESS',
    essential: true,
    body: OperationTerms,
    reply: Stored,
    conditional: true,
  })
  setOperation(@CurrentCall() call: SetOperation['call']): Promise<object> {
    return this.commands.execute(new SetOperation(call));
  }

  @CommandRoute('DELETE', '/v1/operations/:operation', {
    summary: 'Delete a registered operation',
    permission: 'BYPASS_ACCESS',
    conditional: true,
  })
  deleteOperation(@CurrentCall() call: DeleteOperation['call']): Promise<object> {
    return this.commands.execute(new DeleteOperation(call));
  }
}
