import { type Endpoint, timeText } from '#domain';
import type { Shape } from '../http/shape.js';
import type { DeliveryStatus } from './delivery.dto.js';
import type { ProgressStore } from './progress.js';

/** Read from the saved progress, so every server gives the same. */
export async function statusOf(
  store: ProgressStore,
  endpoint: Endpoint,
  hasRight = true,
): Promise<Shape<DeliveryStatus>> {
  const { position, deliveredAt = null, trouble } = (await store.load(endpoint)).progress;
  const running = trouble ? 'retrying' : 'active';
  const enabled = hasRight ? running : 'suspended';
  const state = endpoint.enabled ? enabled : 'disabled';
  return {
    state,
    position,
    failures: trouble?.failures ?? 0,
    lastError: trouble?.error ?? null,
    lastDeliveredAt: timeText(deliveredAt),
    nextAttemptAt: trouble && state === 'retrying' ? timeText(trouble.retryAt) : null,
  };
}
