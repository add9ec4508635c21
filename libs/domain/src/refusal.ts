export type RefusalCode =
  | 'invalid-request'
  | 'unauthenticated'
  | 'invalid-credentials'
  | 'forbidden'
  | 'cli-only'
  | 'console-not-allowed'
  | 'password-change-required'
  | 'operation-disabled'
  | 'not-found'
  | 'last-superuser'
  | 'default-zone'
  | 'default-organization'
  | 'organization-not-empty'
  | 'name-taken'
  | 'in-use'
  | 'log-replaced'
  | 'version-mismatch'
  | 'version-required'
  | 'too-large'
  | 'idempotency-key-reused'
  | 'too-many-requests'
  | 'unavailable';

export interface FieldError {
  /** In an imported file, from 1. */
  readonly line?: number;
  readonly field: string;
  readonly detail: string;
}

/** A request that is turned down, with a stable code and a sentence that says what to do. */
export class Refusal extends Error {
  constructor(
    readonly code: RefusalCode,
    detail: string,
    readonly extra: { readonly errors?: readonly FieldError[]; readonly retryAfterSeconds?: number } = {},
  ) {
    super(detail);
  }
}

export function invalidFields(errors: readonly FieldError[]): Refusal {
  return new Refusal('invalid-request', errors.map(({ detail }) => detail).join(' '), { errors });
}

/** `complaint` completes a sentence that starts with the field's name. */
export function invalid(field: string, complaint: string): Refusal {
  return invalidFields([{ field, detail: `${field} ${complaint}.` }]);
}

/** Says only what the caller typed, so that a hidden thing and a missing one answer alike. */
export function notFound(kind: string, reference: string): Refusal {
  return new Refusal('not-found', `There is no ${kind} "${reference}". Check the name, or list what you can see.`);
}

export function forbidden(detail: string): Refusal {
  return new Refusal('forbidden', detail);
}
