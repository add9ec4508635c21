import { randomUUID } from 'node:crypto';
import { Inject, Injectable } from '@nestjs/common';
import { disableGoneWebhook, existing, isLive, timeText, type Webhook, webhookSubscription } from '#domain';
import { Replica } from '#event-log';
import { AddressGuard } from '../delivery/address-guard.js';
import { DeliveryFailure } from '../delivery/failure.js';
import type { Sender, Target } from '../delivery/sender.js';
import { Clock } from '../directory/clock.js';
import { Writer } from '../directory/writer.js';
import { cloudEventOf } from '../feed/cloud-event.js';
import { Feed } from '../feed/feed.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import { VERSION } from '../system/version.js';
import { post } from './post.js';
import { signedHeaders } from './signature.js';
import { WebhookVault } from './webhook-vault.js';

const GONE = 410;

/** Posts CloudEvents in structured mode, one a request. */
@Injectable()
export class WebhookSender implements Sender {
  readonly table = 'webhooks';
  readonly guard: AddressGuard;

  constructor(
    private readonly replica: Replica,
    private readonly feed: Feed,
    private readonly clock: Clock,
    private readonly writer: Writer,
    private readonly vault: WebhookVault,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {
    this.guard = AddressGuard.forWebhooks(settings.webhookAllow);
  }

  targetOf(id: string): Target | undefined {
    const webhook = this.replica.state.get('webhooks', id);
    const subscription = webhook?.enabled && webhookSubscription(this.replica.state, webhook, this.clock.now());
    if (!subscription) return undefined;
    return {
      endpoint: webhook,
      batch: 1,
      wants: ({ event, metadata }) => subscription.wants(event.type, metadata.organizations),
      send: async (events, signal) => {
        try {
          for (const stored of events)
            await this.send(webhook, cloudEventOf(this.feed.installationId, stored, subscription.sees), signal);
        } catch (error) {
          if (error instanceof DeliveryFailure && error.reply.status === GONE)
            await this.writer.submitOwn((directory) => disableGoneWebhook(directory, webhook));
          throw error;
        }
      },
    };
  }

  /** It has no revision, so that no receiver takes it for a place in the log. */
  sendTest(webhook: Webhook, signal: AbortSignal): Promise<void> {
    const event = {
      specversion: '1.0',
      id: randomUUID(),
      source: `urn:zonewarden:${this.feed.installationId}`,
      type: 'zonewarden.webhook.test',
      time: timeText(this.clock.now()),
      datacontenttype: 'application/json',
      data: { webhookId: webhook.id },
    };
    return this.send(webhook, event, signal);
  }

  private async send({ id }: Webhook, event: { id: string }, signal: AbortSignal): Promise<void> {
    const { url, secret, previous } = existing(this.replica.state, 'webhookSecrets', id);
    const signing = previous && isLive(previous, this.clock.now()) ? [secret, previous.secret] : [secret];
    const secrets = signing.map((sealed) => this.vault.open(id, 'secret', sealed));
    const body = JSON.stringify(event);
    const headers = {
      'content-type': 'application/cloudevents+json; charset=utf-8',
      'user-agent': `Zonewarden/${VERSION}`,
      // The receiver compares it with its own clock, and the log's may be ahead.
      ...signedHeaders(event.id, Date.now(), body, secrets),
    };
    const { trust } = this.settings.delivery;
    await post(this.guard, { url: new URL(this.vault.open(id, 'url', url)), headers, body, trust }, signal);
  }
}
