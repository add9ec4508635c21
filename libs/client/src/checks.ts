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
}

export interface Answer {
  allowed: boolean;
  reason: Reason;
}

export interface BatchAnswer extends Done {
  results: Answer[];
}

/** A read that is sent as a POST, with its freshness in the body. */
export function ask<Reply>(transport: Transport, path: Path, body: object, options: ReadOptions = {}): Promise<Reply> {
  const { atLeast, consistency } = options;
  return transport.json({ method: 'POST', path, body: { atLeast, consistency, ...body }, repeatable: true }, options);
}
