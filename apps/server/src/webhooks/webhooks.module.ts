import { Module } from '@nestjs/common';
import { TestDeliveries } from '../delivery/test-deliveries.js';
import { WebhookSender } from './webhook-sender.js';
import { WebhookVault } from './webhook-vault.js';
import { WEBHOOK_COMMANDS } from './webhooks.commands.js';
import { WebhooksController } from './webhooks.controller.js';
import { WEBHOOK_QUERIES } from './webhooks.queries.js';

@Module({
  controllers: [WebhooksController],
  providers: [WebhookVault, WebhookSender, TestDeliveries, ...WEBHOOK_COMMANDS, ...WEBHOOK_QUERIES],
})
export class WebhooksModule {}
