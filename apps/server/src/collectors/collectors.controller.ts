import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, listReplyOf, replyOf } from '../http/shared.dto.js';
import { CreateCollector, DeleteCollector, EditCollector } from './collectors.commands.js';
import { Collector, CollectorDetails, CollectorEdit, NewCollector } from './collectors.dto.js';
import { GetCollector, ListCollectors } from './collectors.queries.js';

@Controller()
export class CollectorsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/organizations/:organization/zones/:zone/collectors', {
    summary: "A zone's collectors",
    permission: 'VIEW_ZONE',
    query: ListOptions,
    reply: listReplyOf(Collector),
  })
  listCollectors(@CurrentCall() call: ListCollectors['call']): Promise<object> {
    return this.queries.execute(new ListCollectors(call));
  }

  @CommandRoute('POST', '/v1/organizations/:organization/zones/:zone/collectors', {
    summary: 'Create a collector',
    permission: 'MANAGE_ZONES',
    body: NewCollector,
    reply: Created,
    status: 201,
  })
  createCollector(@CurrentCall() call: CreateCollector['call']): Promise<object> {
    return this.commands.execute(new CreateCollector(call));
  }

  @QueryRoute('/v1/organizations/:organization/zones/:zone/collectors/:collector', {
    summary: 'A collector, with its network lists',
    permission: 'VIEW_ZONE',
    reply: replyOf(CollectorDetails),
  })
  getCollector(@CurrentCall() call: GetCollector['call']): Promise<object> {
    return this.queries.execute(new GetCollector(call));
  }

  @CommandRoute('PATCH', '/v1/organizations/:organization/zones/:zone/collectors/:collector', {
    summary: 'Rename or configure a collector',
    permission: 'MANAGE_ZONES',
    body: CollectorEdit,
    conditional: true,
  })
  editCollector(@CurrentCall() call: EditCollector['call']): Promise<object> {
    return this.commands.execute(new EditCollector(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization/zones/:zone/collectors/:collector', {
    summary: 'Delete a collector',
    permission: 'MANAGE_ZONES',
    conditional: true,
  })
  deleteCollector(@CurrentCall() call: DeleteCollector['call']): Promise<object> {
    return this.commands.execute(new DeleteCollector(call));
  }
}
