import type { ReadOptions } from './options.js';
import type { Done } from './replies.js';
import type { Path } from './transport/path.js';
import type { Transport } from './transport/transport.js';

/** Give `zone`, `organization` or, for an installation-wide permission, neither. */
export interface Question {
  user: string;
  permission?: string;
  /** In place of `permission`. */
  operation?: string;
  /** `Organization/Zone`, or `id:<id>`. */
  zone?: string;
  organization?: string;
}

/** A revision, or an RFC 3339 time. */
export type Moment = number | string;

export interface CheckOptions extends ReadOptions {
  /** Asks about the past, with the names as they were then. */
  asOf?: Moment;
}

export interface Granted {
  revision: number;
  time: string;
  /** The username then. Null for the server itself. */
  actor: string | null;
}

export type ReasonCode =
  | 'role'
  | 'superuser'
  | 'everyone'
  | 'no-role'
  | 'not-a-member'
  | 'superuser-only'
  | 'no-access'
  | 'user-disabled'
  | 'unknown-user'
  | 'unknown-organization'
  | 'unknown-zone'
  | 'unknown-operation';

export interface Reason {
  code: ReasonCode;
  /** The role that allows it. */
  role?: string;
  /** Where the role is held, or is lacking. */
  organization?: string;
  /** When the grant of that role ends. */
  expiresAt?: string;
  /** With `asOf`: what gave the role or the flag. */
  granted?: Granted;
}

export interface Answer {
  allowed: boolean;
  reason: Reason;
}

export interface BatchAnswer extends Done {
  results: Answer[];
}

/** A read that is sent as a POST, with its freshness in the body. */
export function ask<Reply>(transport: Transport, path: Path, body: object, options: CheckOptions = {}): Promise<Reply> {
  const { atLeast, consistency, asOf } = options;
  return transport.json(
    { method: 'POST', path, body: { atLeast, consistency, asOf, ...body }, repeatable: true },
    options,
  );
}
