import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { Created, ListOptions, replyOf } from '../http/shared.dto.js';
import { CreateZone, DeleteZone, EditZone } from './zones.commands.js';
import { NewZone, ZONE_LIST, ZoneDetails, ZoneEdit } from './zones.dto.js';
import { GetZone, ListAllZones, ListZones } from './zones.queries.js';

@Controller()
export class ZonesController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/zones', {
    summary: 'Every zone that the caller can view',
    permission: 'VIEW_ZONE',
    query: ListOptions,
    reply: ZONE_LIST,
  })
  listAllZones(@CurrentCall() call: ListAllZones['call']): Promise<object> {
    return this.queries.execute(new ListAllZones(call));
  }

  @QueryRoute('/v1/organizations/:organization/zones', {
    summary: "An organization's zones",
    permission: 'VIEW_ZONE',
    query: ListOptions,
    reply: ZONE_LIST,
  })
  listZones(@CurrentCall() call: ListZones['call']): Promise<object> {
    return this.queries.execute(new ListZones(call));
  }

  @CommandRoute('POST', '/v1/organizations/:organization/zones', {
    summary: 'Create a zone',
    permission: 'MANAGE_ZONES',
    body: NewZone,
    reply: Created,
    status: 201,
  })
  createZone(@CurrentCall() call: CreateZone['call']): Promise<object> {
    return this.commands.execute(new CreateZone(call));
  }

  @QueryRoute('/v1/organizations/:organization/zones/:zone', {
    summary: 'A zone, with its network lists',
    permission: 'VIEW_ZONE',
    reply: replyOf(ZoneDetails),
  })
  getZone(@CurrentCall() call: GetZone['call']): Promise<object> {
    return this.queries.execute(new GetZone(call));
  }

  @CommandRoute('PATCH', '/v1/organizations/:organization/zones/:zone', {
    summary: 'Rename, configure or move a zone',
    permission: 'MANAGE_ZONES',
    body: ZoneEdit,
    conditional: true,
  })
  editZone(@CurrentCall() call: EditZone['call']): Promise<object> {
    return this.commands.execute(new EditZone(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization/zones/:zone', {
    summary: 'Delete a zone',
    permission: 'MANAGE_ZONES',
    conditional: true,
  })
  deleteZone(@CurrentCall() call: DeleteZone['call']): Promise<object> {
    return this.commands.execute(new DeleteZone(call));
  }
}
