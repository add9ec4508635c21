import type { Done } from './replies.js';

export interface DeliveryStatus {
  /** `suspended` while a webhook's owner lacks the right to its events. */
  state: 'active' | 'retrying' | 'disabled' | 'suspended';
  /** Every event up to this revision was delivered, or was not wanted. */
  position: number;
  /** Failed attempts since the last success. */
  failures: number;
  lastError: string | null;
  lastDeliveredAt: string | null;
  nextAttemptAt: string | null;
}

export interface Replay {
  /** The revision to go on after. -1 means from the first event. */
  after: number;
}

export interface TestDelivery extends Done {
  delivered: boolean;
  /** Why not. */
  error?: string;
}
