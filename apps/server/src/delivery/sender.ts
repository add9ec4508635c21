import type { Endpoint } from '#domain';
import type { StoredEvent } from '#event-log';

/** An endpoint that may be delivered to, as the directory has it at one moment. */
export interface Target {
  readonly endpoint: Endpoint;
  /** How many events one delivery takes. */
  readonly batch: number;
  readonly wants: (stored: StoredEvent) => boolean;
  /** Resolves once the receiver has them. */
  readonly send: (events: readonly StoredEvent[], signal: AbortSignal) => Promise<void>;
}

/** One kind of endpoint. */
export interface Sender {
  readonly table: 'webhooks' | 'cefDestinations';
  /** Undefined if it is deleted or disabled, or its owner lacks the right. */
  targetOf(id: string): Target | undefined;
}
