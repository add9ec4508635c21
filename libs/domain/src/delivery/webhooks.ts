import { PERMISSIONS } from '../access/permissions.js';
import { findVisibleOrganization, managesUsersOf, requirePermission, requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { idIn, type Reference } from '../names.js';
import { notFound, Refusal } from '../refusal.js';
import { type Actor, requireVersion } from '../rule.js';
import { type Directory, existing, INSTALLATION } from '../state/directory.js';
import type { Organization, Sealed } from '../state/rows.js';
import { timeText } from '../time.js';
import type { AboutWebhook } from './events.js';
import { type Replay, requireInLog } from './replay.js';
import type { Webhook } from './rows.js';

export const MAX_WEBHOOKS = 50;
export const DEFAULT_OVERLAP_MINUTES = 24 * 60;

/** What the rules about webhooks cannot make or know themselves. */
export interface WebhookSupplies {
  readonly head: number;
  newId(): string;
  /** Refuses a URL whose host is an address that deliveries may not go to. */
  sealUrl(webhookId: string, url: string): { origin: string; url: Sealed };
  openUrl(webhookId: string, url: Sealed): string;
  /** Makes a secret for the reply, and returns it sealed. */
  issueSecret(webhookId: string): Sealed;
}

export type WebhookRule<Command> = (
  directory: Directory,
  actor: Actor,
  command: Command,
  supplies: WebhookSupplies,
) => DirectoryEvent[];

interface Settings {
  url: string;
  types?: readonly string[] | null;
  enabled?: boolean;
}

function aboutWebhook(directory: Directory, { id, origin, organizationId }: Webhook): AboutWebhook {
  const organization = organizationId === null ? null : existing(directory, 'organizations', organizationId).name;
  return { webhookId: id, origin, organizationId, organization };
}

/** An organization's webhooks are all its Managers'. Those of the installation are the superusers'. */
export function findWebhook(directory: Directory, actor: Actor, id: string): Webhook {
  const webhook = directory.get('webhooks', idIn(id) ?? id);
  if (!webhook || !managesUsersOf(directory, actor, webhook.organizationId)) throw notFound('webhook', id);
  return webhook;
}

function findToChange(directory: Directory, actor: Actor, id: string): Webhook {
  const webhook = findWebhook(directory, actor, id);
  requireVersion(actor, webhook);
  return webhook;
}

function findScope(directory: Directory, actor: Actor, reference: Reference | null): Organization | undefined {
  if (reference === null) {
    requireSuperuser(actor, 'create a webhook that names no organization');
    return undefined;
  }
  const organization = findVisibleOrganization(directory, actor, reference);
  requirePermission(directory, actor, PERMISSIONS.MANAGE_USERS, organization);
  return organization;
}

export function createWebhook(
  directory: Directory,
  actor: Actor,
  { url, organization: reference = null, types = null, enabled = true }: Settings & { organization?: Reference | null },
  supplies: WebhookSupplies,
): DirectoryEvent[] {
  const organization = findScope(directory, actor, reference);
  if (directory.where('webhooks', 'organization', organization?.id ?? INSTALLATION).length >= MAX_WEBHOOKS) {
    const whose = organization?.name ?? 'The installation';
    throw new Refusal('too-large', `${whose} has ${MAX_WEBHOOKS} webhooks, which is the limit. Delete one.`);
  }
  const webhookId = supplies.newId();
  return [
    {
      type: 'WebhookCreated',
      webhookId,
      organizationId: organization?.id ?? null,
      organization: organization?.name ?? null,
      ownerId: actor.user.id,
      owner: actor.user.username,
      types,
      enabled,
      ...supplies.sealUrl(webhookId, url),
      secret: supplies.issueSecret(webhookId),
    },
  ];
}

/** Whoever gives the URL becomes the owner. Otherwise events could go to one person's server on another's right. */
export function editWebhook(
  directory: Directory,
  actor: Actor,
  command: Partial<Settings> & { id: string },
  supplies: WebhookSupplies,
): DirectoryEvent[] {
  const webhook = findToChange(directory, actor, command.id);
  const { id, origin } = webhook;
  const { url, types = webhook.types, enabled = webhook.enabled } = command;
  const standing = existing(directory, 'webhookSecrets', id).url;
  const isAimedAnew =
    url !== undefined && (webhook.ownerId !== actor.user.id || url !== supplies.openUrl(id, standing));
  const aim = isAimedAnew
    ? { ownerId: actor.user.id, owner: actor.user.username, ...supplies.sealUrl(id, url) }
    : { ownerId: webhook.ownerId, owner: webhook.owner, origin, url: standing };

  const about = { ...aboutWebhook(directory, webhook), origin: aim.origin };
  const events: DirectoryEvent[] = [];
  if (isAimedAnew || types?.join() !== webhook.types?.join())
    events.push({ type: 'WebhookConfigured', ...about, ...aim, types });
  if (enabled !== webhook.enabled)
    events.push(
      enabled ? { type: 'WebhookEnabled', ...about } : { type: 'WebhookDisabled', ...about, reason: 'requested' },
    );
  return events;
}

export function rotateWebhookSecret(
  directory: Directory,
  actor: Actor,
  { id, overlapMinutes = DEFAULT_OVERLAP_MINUTES }: { id: string; overlapMinutes?: number },
  supplies: WebhookSupplies,
): DirectoryEvent[] {
  const webhook = findToChange(directory, actor, id);
  const previousExpiresAt = timeText(actor.now + overlapMinutes * 60_000);
  const secret = supplies.issueSecret(webhook.id);
  return [{ type: 'WebhookSecretRotated', ...aboutWebhook(directory, webhook), secret, previousExpiresAt }];
}

export function replayWebhook(
  directory: Directory,
  actor: Actor,
  command: Replay,
  supplies: WebhookSupplies,
): DirectoryEvent[] {
  const webhook = findToChange(directory, actor, command.id);
  requireInLog(command, supplies);
  return [{ type: 'WebhookReplayRequested', ...aboutWebhook(directory, webhook), after: command.after }];
}

export function deleteWebhook(directory: Directory, actor: Actor, { id }: { id: string }): DirectoryEvent[] {
  return [{ type: 'WebhookDeleted', ...aboutWebhook(directory, findToChange(directory, actor, id)) }];
}

/** After a 410. If the webhook has changed since that delivery began, the answer may be another receiver's. */
export function disableGoneWebhook(directory: Directory, webhook: Webhook): DirectoryEvent[] {
  if (directory.get('webhooks', webhook.id)?.version !== webhook.version) return [];
  return [{ type: 'WebhookDisabled', ...aboutWebhook(directory, webhook), reason: 'gone' }];
}
