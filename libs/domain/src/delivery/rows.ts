import type { Row, Sealed, Versioned } from '../state/rows.js';

/** Something that events are delivered to. How far they have got is no part of the directory. */
export interface Endpoint extends Versioned {
  readonly enabled: boolean;
  /** Deliveries begin `after` this revision. The endpoint's creation or its latest replay said so, `at` that one. */
  readonly start: { readonly after: number; readonly at: number };
}

export interface Webhook extends Endpoint {
  /** Who chose its URL, and so on whose right it is delivered. */
  readonly ownerId: string;
  /** Their username at that time. */
  readonly owner: string;
  /** Null for the whole installation. */
  readonly organizationId: string | null;
  /** The scheme, host and port. The rest of a URL may be a secret. */
  readonly origin: string;
  /** Patterns of public type names. Null for every type. */
  readonly types: readonly string[] | null;
}

/** Has its webhook's id. It stands apart so that no read model holds it. */
export interface WebhookSecrets extends Row {
  readonly url: Sealed;
  readonly secret: Sealed;
  /** The secret before the last rotation, which signs too until it expires. */
  readonly previous: { readonly secret: Sealed; readonly expiresAt: number } | null;
}

export interface CefDestination extends Endpoint {
  /** `udp://`, `tcp://` or `tls://`, a host and a port. */
  readonly url: string;
}
