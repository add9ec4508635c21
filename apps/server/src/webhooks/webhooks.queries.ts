import { Injectable } from '@nestjs/common';
import { QueryHandler } from '@nestjs/cqrs';
import { existing, findWebhook, organizationsWith, PERMISSIONS, type Webhook, webhookSubscription } from '#domain';
import { Replica } from '#event-log';
import { ProgressStore } from '../delivery/progress.js';
import { statusOf } from '../delivery/status.js';
import { inOrganizations, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, type Answered, DirectoryQuery, QueryRunner, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import { WebhookVault } from './webhook-vault.js';
import type * as dto from './webhooks.dto.js';

type Shown = Shape<dto.Webhook>;

export class ListWebhooks extends DirectoryQuery<Paging, Page<Shown>> {}
export class GetWebhook extends DirectoryQuery<{ id: string }, Shown> {}

@Injectable()
class WebhookPresenter {
  constructor(
    private readonly replica: Replica,
    private readonly vault: WebhookVault,
    private readonly progress: ProgressStore,
  ) {}

  async present({ view, caller }: Reading, webhook: Webhook): Promise<Shown> {
    const { id, organizationId, types, enabled, owner, ownerId, version } = webhook;
    const { organization, hasRight } = await view.read(() => ({
      organization: organizationId === null ? null : existing(view, 'organizations', organizationId).name,
      hasRight: webhookSubscription(view, webhook, caller.now) !== undefined,
    }));
    const status = await statusOf(this.progress, webhook, hasRight);
    return { id, url: this.shownUrl(webhook), organization, types, enabled, owner, ownerId, status, version };
  }

  /** No read model has the path. The replica does, unless the webhook has changed since the view's revision. */
  private shownUrl({ id, origin, version }: Webhook): string {
    const { state } = this.replica;
    if (state.get('webhooks', id)?.version !== version) return origin;
    return origin + new URL(this.vault.open(id, 'url', existing(state, 'webhookSecrets', id).url)).pathname;
  }
}

@QueryHandler(ListWebhooks)
class ListWebhooksHandler {
  constructor(
    private readonly runner: QueryRunner,
    private readonly presenter: WebhookPresenter,
  ) {}

  execute({ call }: ListWebhooks): Promise<Answered<Page<Shown>>> {
    return this.runner.run(call, async (reading, paging: Paging) => {
      const { view } = reading;
      const actor = actorOf(reading);
      const managed = actor.user.superuser
        ? 'all'
        : await view.read(() => organizationsWith(view, actor, PERMISSIONS.MANAGE_USERS));
      const source = stored(view, 'webhooks', paging, inOrganizations(managed));
      const { items, next } = await pageOf(view, source, paging, (webhook) => webhook);
      return { items: await Promise.all(items.map((webhook) => this.presenter.present(reading, webhook))), next };
    });
  }
}

@QueryHandler(GetWebhook)
class GetWebhookHandler {
  constructor(
    private readonly runner: QueryRunner,
    private readonly presenter: WebhookPresenter,
  ) {}

  execute({ call }: GetWebhook): Promise<Answered<Shown>> {
    return this.runner.run(call, async (reading, { id }: { id: string }) => {
      const webhook = await reading.view.read(() => findWebhook(reading.view, actorOf(reading), id));
      return this.presenter.present(reading, webhook);
    });
  }
}

export const WEBHOOK_QUERIES = [WebhookPresenter, ListWebhooksHandler, GetWebhookHandler];
