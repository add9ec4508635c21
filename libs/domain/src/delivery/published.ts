import type { DeliveryEventData } from './events.js';

const WEBHOOK = ['webhookId', 'origin', 'organizationId', 'organization'] as const;
const CONFIGURED_WEBHOOK = [...WEBHOOK, 'ownerId', 'owner', 'types'] as const;
const DESTINATION = ['destinationId', 'url'] as const;

export const DELIVERY_PUBLISHED: { readonly [T in keyof DeliveryEventData]: readonly (keyof DeliveryEventData[T])[] } =
  {
    WebhookCreated: [...CONFIGURED_WEBHOOK, 'enabled'],
    WebhookConfigured: CONFIGURED_WEBHOOK,
    WebhookEnabled: WEBHOOK,
    WebhookDisabled: [...WEBHOOK, 'reason'],
    WebhookSecretRotated: [...WEBHOOK, 'previousExpiresAt'],
    WebhookReplayRequested: [...WEBHOOK, 'after'],
    WebhookDeleted: WEBHOOK,
    CefDestinationCreated: [...DESTINATION, 'enabled'],
    CefDestinationConfigured: [...DESTINATION, 'enabled'],
    CefDestinationReplayRequested: [...DESTINATION, 'after'],
    CefDestinationDeleted: DESTINATION,
  };
