import type { Sealed } from '../state/rows.js';

export interface AboutWebhook {
  webhookId: string;
  origin: string;
  /** Both are null for a webhook of the whole installation. */
  organizationId: string | null;
  organization: string | null;
}

type ConfiguredWebhook = AboutWebhook & {
  ownerId: string;
  owner: string;
  types: readonly string[] | null;
  url: Sealed;
};
type AboutCefDestination = { destinationId: string; url: string };

export interface DeliveryEventData {
  WebhookCreated: ConfiguredWebhook & { enabled: boolean; secret: Sealed };
  WebhookConfigured: ConfiguredWebhook;
  WebhookEnabled: AboutWebhook;
  /** `gone` if its receiver answered 410. */
  WebhookDisabled: AboutWebhook & { reason: 'requested' | 'gone' };
  WebhookSecretRotated: AboutWebhook & { secret: Sealed; previousExpiresAt: string };
  WebhookReplayRequested: AboutWebhook & { after: number };
  WebhookDeleted: AboutWebhook;

  CefDestinationCreated: AboutCefDestination & { enabled: boolean };
  CefDestinationConfigured: AboutCefDestination & { enabled: boolean };
  CefDestinationReplayRequested: AboutCefDestination & { after: number };
  CefDestinationDeleted: AboutCefDestination;
}
