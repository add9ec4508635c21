import type { AboutWebhook, DeliveryEventData } from './events.js';

const webhook = ({ organization, origin }: AboutWebhook): string =>
  `the webhook of ${organization ?? 'the installation'} to ${origin}`;

export const DELIVERY_SENTENCES: {
  readonly [T in keyof DeliveryEventData]: (event: DeliveryEventData[T], who: string) => string;
} = {
  WebhookCreated: (e, who) => `${who} created ${webhook(e)}`,
  WebhookConfigured: (e, who) => `${who} configured ${webhook(e)}`,
  WebhookEnabled: (e, who) => `${who} enabled ${webhook(e)}`,
  WebhookDisabled: (e, who) => `${who} disabled ${webhook(e)}${e.reason === 'gone' ? ', which answered 410' : ''}`,
  WebhookSecretRotated: (e, who) => `${who} rotated the secret of ${webhook(e)}`,
  WebhookReplayRequested: (e, who) => `${who} set ${webhook(e)} to go on after revision ${e.after}`,
  WebhookDeleted: (e, who) => `${who} deleted ${webhook(e)}`,
  CefDestinationCreated: (e, who) => `${who} added the CEF destination ${e.url}`,
  CefDestinationConfigured: (e, who) =>
    `${who} set a CEF destination to ${e.url}, ${e.enabled ? 'enabled' : 'disabled'}`,
  CefDestinationReplayRequested: (e, who) =>
    `${who} set the CEF destination ${e.url} to go on after revision ${e.after}`,
  CefDestinationDeleted: (e, who) => `${who} deleted the CEF destination ${e.url}`,
};
