import type { Logger } from 'pino';
import { CefSender } from '../cef/cef-sender.js';
import type { Engine } from '../startup/engine.js';
import type { Settings } from '../startup/settings.js';
import { WebhookSender } from '../webhooks/webhook-sender.js';
import { WebhookVault } from '../webhooks/webhook-vault.js';
import { Dispatcher } from './dispatcher.js';

/** Returns a function that stops them. */
export function startDeliveries(engine: Engine, settings: Settings, logger: Logger): () => Promise<void> {
  const { replica, feed, clock, writer, keyring, progress: store } = engine;
  const senders = [
    new WebhookSender(replica, feed, clock, writer, new WebhookVault(keyring), settings),
    new CefSender(replica, settings),
  ];
  const surroundings = { replica, feed, store, logger, settings: settings.delivery };
  const dispatcher = new Dispatcher(senders, surroundings, settings.cluster !== undefined);
  dispatcher.start();
  return () => dispatcher.stop();
}
