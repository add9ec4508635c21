import type { DirectoryState } from '../state/directory-state.js';
import { existing } from '../state/directory.js';
import type { Evolution } from '../state/evolution.js';
import type { DeliveryEventData } from './events.js';

export function endWebhooksOf(state: DirectoryState, organizationId: string): void {
  for (const { id } of state.removeWhere('webhooks', 'organization', organizationId))
    state.remove('webhookSecrets', id);
}

export const deliveryEvolution: Evolution<keyof DeliveryEventData> = {
  WebhookCreated(state, event, { revision }) {
    const { webhookId: id, ownerId, owner, organizationId, origin, types, enabled, url, secret } = event;
    const start = { after: revision, at: revision };
    state.put('webhooks', { id, version: revision, ownerId, owner, organizationId, origin, types, enabled, start });
    state.put('webhookSecrets', { id, url, secret, previous: null });
  },
  WebhookConfigured(state, { webhookId, ownerId, owner, origin, types, url }, { revision }) {
    state.update('webhooks', webhookId, { ownerId, owner, origin, types, version: revision });
    state.update('webhookSecrets', webhookId, { url });
  },
  WebhookEnabled(state, { webhookId }, { revision }) {
    state.update('webhooks', webhookId, { enabled: true, version: revision });
  },
  WebhookDisabled(state, { webhookId }, { revision }) {
    state.update('webhooks', webhookId, { enabled: false, version: revision });
  },
  WebhookSecretRotated(state, { webhookId, secret, previousExpiresAt }, { revision }) {
    const replaced = existing(state, 'webhookSecrets', webhookId).secret;
    const previous = { secret: replaced, expiresAt: Date.parse(previousExpiresAt) };
    state.update('webhookSecrets', webhookId, { secret, previous });
    state.update('webhooks', webhookId, { version: revision });
  },
  WebhookReplayRequested(state, { webhookId, after }, { revision }) {
    state.update('webhooks', webhookId, { start: { after, at: revision }, version: revision });
  },
  WebhookDeleted(state, { webhookId }) {
    state.remove('webhookSecrets', webhookId);
    state.remove('webhooks', webhookId);
  },
  CefDestinationCreated(state, { destinationId: id, url, enabled }, { revision }) {
    state.put('cefDestinations', { id, version: revision, url, enabled, start: { after: revision, at: revision } });
  },
  CefDestinationConfigured(state, { destinationId, url, enabled }, { revision }) {
    state.update('cefDestinations', destinationId, { url, enabled, version: revision });
  },
  CefDestinationReplayRequested(state, { destinationId, after }, { revision }) {
    state.update('cefDestinations', destinationId, { start: { after, at: revision }, version: revision });
  },
  CefDestinationDeleted(state, { destinationId }) {
    state.remove('cefDestinations', destinationId);
  },
};
