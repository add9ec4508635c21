import { Controller } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { findWebhook } from '#domain';
import { Replay, TestDelivery } from '../delivery/delivery.dto.js';
import { TestDeliveries } from '../delivery/test-deliveries.js';
import type { Call } from '../directory/call.js';
import { CommandRoute, CurrentCall, QueryRoute, Route } from '../http/route.js';
import { listReplyOf, PageOptions, replyOf } from '../http/shared.dto.js';
import { WebhookSender } from './webhook-sender.js';
import { CreateWebhook, DeleteWebhook, EditWebhook, ReplayWebhook, RotateWebhookSecret } from './webhooks.commands.js';
import { NewWebhook, SecretRotated, SecretRotation, Webhook, WebhookCreated, WebhookEdit } from './webhooks.dto.js';
import { GetWebhook, ListWebhooks } from './webhooks.queries.js';

@Controller()
export class WebhooksController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly tests: TestDeliveries,
    private readonly sender: WebhookSender,
  ) {}

  @QueryRoute('/v1/webhooks', {
    summary: 'The webhooks of the organizations that the caller manages',
    permission: 'MANAGE_USERS',
    query: PageOptions,
    reply: listReplyOf(Webhook),
  })
  listWebhooks(@CurrentCall() call: ListWebhooks['call']): Promise<object> {
    return this.queries.execute(new ListWebhooks(call));
  }

  @CommandRoute('POST', '/v1/webhooks', {
    summary: 'Add a webhook. It starts at the head of the log',
    permission: 'MANAGE_USERS',
    body: NewWebhook,
    reply: WebhookCreated,
    status: 201,
  })
  createWebhook(@CurrentCall() call: CreateWebhook['call']): Promise<object> {
    return this.commands.execute(new CreateWebhook(call));
  }

  @QueryRoute('/v1/webhooks/:id', {
    summary: 'A webhook, with the status of its deliveries',
    permission: 'MANAGE_USERS',
    reply: replyOf(Webhook),
  })
  getWebhook(@CurrentCall() call: GetWebhook['call']): Promise<object> {
    return this.queries.execute(new GetWebhook(call));
  }

  @CommandRoute('PATCH', '/v1/webhooks/:id', {
    summary: 'Configure, enable or disable a webhook',
    permission: 'MANAGE_USERS',
    body: WebhookEdit,
    conditional: true,
  })
  editWebhook(@CurrentCall() call: EditWebhook['call']): Promise<object> {
    return this.commands.execute(new EditWebhook(call));
  }

  @CommandRoute('DELETE', '/v1/webhooks/:id', {
    summary: 'Delete a webhook',
    permission: 'MANAGE_USERS',
    conditional: true,
  })
  deleteWebhook(@CurrentCall() call: DeleteWebhook['call']): Promise<object> {
    return this.commands.execute(new DeleteWebhook(call));
  }

  @CommandRoute('POST', '/v1/webhooks/:id/rotation', {
    summary: 'Give a webhook a new secret. The old one signs too for a while',
    permission: 'MANAGE_USERS',
    body: SecretRotation,
    reply: SecretRotated,
    conditional: true,
  })
  rotateWebhookSecret(@CurrentCall() call: RotateWebhookSecret['call']): Promise<object> {
    return this.commands.execute(new RotateWebhookSecret(call));
  }

  @CommandRoute('POST', '/v1/webhooks/:id/replay', {
    summary: 'Make a webhook go on after another revision',
    permission: 'MANAGE_USERS',
    body: Replay,
    conditional: true,
  })
  replayWebhook(@CurrentCall() call: ReplayWebhook['call']): Promise<object> {
    return this.commands.execute(new ReplayWebhook(call));
  }

  @Route('POST', '/v1/webhooks/:id/test', {
    summary: 'Send a made-up event to a webhook, and tell how that went',
    permission: 'MANAGE_USERS',
    reply: TestDelivery,
  })
  testWebhook(@CurrentCall() call: Call<{ id: string }>): Promise<object> {
    return this.tests.run(call, (directory, actor) => {
      const endpoint = findWebhook(directory, actor, call.input.id);
      return { id: endpoint.id, send: (signal) => this.sender.sendTest(endpoint, signal) };
    });
  }
}
