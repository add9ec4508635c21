import type { DeliveryStatus, Replay, TestDelivery } from './deliveries.js';
import type { Listing } from './listing.js';
import type { CallOptions, CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Webhook {
  id: string;
  /** Without its credentials and its query. */
  url: string;
  organization: string | null;
  types: string[] | null;
  enabled: boolean;
  /** Who gave the URL, by their username at that time. */
  owner: string;
  ownerId: string;
  status: DeliveryStatus;
  version: number;
}

export interface WebhookChanges {
  /** Whoever gives it becomes the owner. */
  url?: string;
  /** Such as `zonewarden.role.granted` or `zonewarden.role.*`. Null means every type. */
  types?: readonly string[] | null;
  enabled?: boolean;
}

export interface NewWebhook extends WebhookChanges {
  url: string;
  /** Only a superuser can leave it out, to get everything. */
  organization?: string | null;
}

export interface SecretRotation {
  /** How long the old secret signs too. A day by default. */
  overlapMinutes?: number;
}

export interface RotatedSecret extends Done {
  /** Shown once. The answer to a retry lacks it. */
  secret?: string;
}

export interface CreatedWebhook extends Created, RotatedSecret {}

export class Webhooks extends Group {
  list(options?: Omit<ListOptions, 'search'>): Listing<Webhook> {
    return this.transport.list(path`/v1/webhooks`, options);
  }

  get(id: string, options?: ReadOptions): Promise<AtRevision<Webhook>> {
    return this.transport.read(path`/v1/webhooks/${id}`, options);
  }

  create<DryRun extends boolean = false>(
    webhook: NewWebhook,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<CreatedWebhook, DryRun>> {
    return this.transport.command('POST', path`/v1/webhooks`, webhook, options);
  }

  update<DryRun extends boolean = false>(
    id: string,
    changes: WebhookChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/webhooks/${id}`, changes, options);
  }

  delete<DryRun extends boolean = false>(id: string, options?: EditOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/webhooks/${id}`, undefined, options);
  }

  rotateSecret<DryRun extends boolean = false>(
    id: string,
    rotation: SecretRotation,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<RotatedSecret, DryRun>> {
    return this.transport.command('POST', path`/v1/webhooks/${id}/rotation`, rotation, options);
  }

  replay<DryRun extends boolean = false>(
    id: string,
    replay: Replay,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('POST', path`/v1/webhooks/${id}/replay`, replay, options);
  }

  /** A receiver's failure is an answer, not an error: look at `delivered`. */
  test(id: string, options?: Omit<CallOptions, 'retries'>): Promise<TestDelivery> {
    return this.transport.json({ method: 'POST', path: path`/v1/webhooks/${id}/test`, repeatable: false }, options);
  }
}
