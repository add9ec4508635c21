import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { findCefDestination } from '#domain';
import { Replay, TestDelivery } from '../delivery/delivery.dto.js';
import { TestDeliveries } from '../delivery/test-deliveries.js';
import type { Call } from '../directory/call.js';
import { CommandRoute, CurrentCall, QueryRoute, Route } from '../http/route.js';
import { Created, listReplyOf, PageOptions, replyOf } from '../http/shared.dto.js';
import { CefSender } from './cef-sender.js';
import {
  CreateCefDestination,
  DeleteCefDestination,
  EditCefDestination,
  ReplayCefDestination,
} from './cef.commands.js';
import { CefDestination, CefDestinationEdit, NewCefDestination } from './cef.dto.js';
import { GetCefDestination, ListCefDestinations } from './cef.queries.js';

@Controller()
export class CefController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly tests: TestDeliveries,
    private readonly sender: CefSender,
  ) {}

  @QueryRoute('/v1/cef-destinations', {
    summary: 'The syslog receivers that get every event as CEF',
    permission: 'MANAGE_SYSTEM',
    query: PageOptions,
    reply: listReplyOf(CefDestination),
  })
  listCefDestinations(@CurrentCall() call: ListCefDestinations['call']): Promise<object> {
    return this.queries.execute(new ListCefDestinations(call));
  }

  @CommandRoute('POST', '/v1/cef-destinations', {
    summary: 'Add a CEF destination. It starts at the head of the log',
    permission: 'MANAGE_SYSTEM',
    body: NewCefDestination,
    reply: Created,
    status: 201,
  })
  createCefDestination(@CurrentCall() call: CreateCefDestination['call']): Promise<object> {
    return this.commands.execute(new CreateCefDestination(call));
  }

  @QueryRoute('/v1/cef-destinations/:id', {
    summary: 'A CEF destination, with the status of its deliveries',
    permission: 'MANAGE_SYSTEM',
    reply: replyOf(CefDestination),
  })
  getCefDestination(@CurrentCall() call: GetCefDestination['call']): Promise<object> {
    return this.queries.execute(new GetCefDestination(call));
  }

  @CommandRoute('PATCH', '/v1/cef-destinations/:id', {
    summary: 'Configure, enable or disable a CEF destination',
    permission: 'MANAGE_SYSTEM',
    body: CefDestinationEdit,
    conditional: true,
  })
  editCefDestination(@CurrentCall() call: EditCefDestination['call']): Promise<object> {
    return this.commands.execute(new EditCefDestination(call));
  }

  @CommandRoute('DELETE', '/v1/cef-destinations/:id', {
    summary: 'Delete a CEF destination',
    permission: 'MANAGE_SYSTEM',
    conditional: true,
  })
  deleteCefDestination(@CurrentCall() call: DeleteCefDestination['call']): Promise<object> {
    return this.commands.execute(new DeleteCefDestination(call));
  }

  @CommandRoute('POST', '/v1/cef-destinations/:id/replay', {
    summary: 'Make a CEF destination go on after another revision',
    permission: 'MANAGE_SYSTEM',
    body: Replay,
    conditional: true,
  })
  replayCefDestination(@CurrentCall() call: ReplayCefDestination['call']): Promise<object> {
    return this.commands.execute(new ReplayCefDestination(call));
  }

  @Route('POST', '/v1/cef-destinations/:id/test', {
    summary: 'Send a made-up event to a CEF destination, and tell how that went',
    permission: 'MANAGE_SYSTEM',
    reply: TestDelivery,
  })
  testCefDestination(@CurrentCall() call: Call<{ id: string }>): Promise<object> {
    return this.tests.run(call, (directory) => {
      const endpoint = findCefDestination(directory, call.input.id);
      return { id: endpoint.id, send: (signal) => this.sender.sendTest(endpoint, signal) };
    });
  }
}
