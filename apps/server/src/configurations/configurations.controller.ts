import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { ListOptions, replyOf } from '../http/shared.dto.js';
import {
  AttachConfiguration,
  DeleteConfiguration,
  DetachConfiguration,
  SaveConfiguration,
} from './configurations.commands.js';
import {
  CONFIGURATION_LIST,
  ConfigurationContent,
  ConfigurationDetails,
  ConfigurationSaved,
} from './configurations.dto.js';
import { GetConfiguration, ListConfigurations, ListZoneConfigurations } from './configurations.queries.js';

@Controller()
export class ConfigurationsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/me/configurations', {
    summary: "The caller's saved configurations",
    permission: 'NONE',
    query: ListOptions,
    reply: CONFIGURATION_LIST,
  })
  listConfigurations(@CurrentCall() call: ListConfigurations['call']): Promise<object> {
    return this.queries.execute(new ListConfigurations(call));
  }

  @QueryRoute('/v1/me/configurations/:configuration', {
    summary: 'A saved configuration',
    permission: 'NONE',
    reply: replyOf(ConfigurationDetails),
  })
  getConfiguration(@CurrentCall() call: GetConfiguration['call']): Promise<object> {
    return this.queries.execute(new GetConfiguration(call));
  }

  @CommandRoute('PUT', '/v1/me/configurations/:configuration', {
    summary: 'Save a configuration. Replacing one needs If-Match',
    permission: 'NONE',
    body: ConfigurationContent,
    reply: ConfigurationSaved,
    conditional: true,
  })
  saveConfiguration(@CurrentCall() call: SaveConfiguration['call']): Promise<object> {
    return this.commands.execute(new SaveConfiguration(call));
  }

  @CommandRoute('DELETE', '/v1/me/configurations/:configuration', {
    summary: 'Delete a saved configuration',
    permission: 'NONE',
    conditional: true,
  })
  deleteConfiguration(@CurrentCall() call: DeleteConfiguration['call']): Promise<object> {
    return this.commands.execute(new DeleteConfiguration(call));
  }

  @QueryRoute('/v1/organizations/:organization/zones/:zone/configurations', {
    summary: "The caller's configurations that are attached to a zone",
    permission: 'VIEW_ZONE',
    query: ListOptions,
    reply: CONFIGURATION_LIST,
  })
  listZoneConfigurations(@CurrentCall() call: ListZoneConfigurations['call']): Promise<object> {
    return this.queries.execute(new ListZoneConfigurations(call));
  }

  @CommandRoute('PUT', '/v1/organizations/:organization/zones/:zone/configurations/:configuration', {
    summary: 'Attach a saved configuration to a zone',
    permission: 'VIEW_ZONE',
  })
  attachConfiguration(@CurrentCall() call: AttachConfiguration['call']): Promise<object> {
    return this.commands.execute(new AttachConfiguration(call));
  }

  @CommandRoute('DELETE', '/v1/organizations/:organization/zones/:zone/configurations/:configuration', {
    summary: 'Take a saved configuration off a zone',
    permission: 'VIEW_ZONE',
  })
  detachConfiguration(@CurrentCall() call: DetachConfiguration['call']): Promise<object> {
    return this.commands.execute(new DetachConfiguration(call));
  }
}
