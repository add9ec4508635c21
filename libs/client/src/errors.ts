/** A later server may add codes, so a `switch` over them needs a default. */
export type ErrorCode =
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
  | 'too-large'
  | 'idempotency-key-reused'
  | 'version-required'
  | 'too-many-requests'
  | 'internal-error'
  | 'unavailable'
  // The client's own: a redirect, a proxy's error page, or anything else that Zonewarden does not send.
  | 'unexpected-reply'
  | (string & Record<never, never>);

export interface FieldError {
  /** In an imported file, from 1. */
  line?: number;
  field: string;
  detail: string;
}

export interface Problem {
  status: number;
  code: ErrorCode;
  detail: string;
  errors?: readonly FieldError[];
  requestId?: string;
  retryAfterSeconds?: number;
  idempotencyKey?: string;
}

/** The request was refused, or the server failed. */
export class ZonewardenError extends Error {
  override readonly name = 'ZonewardenError';
  readonly status: number;
  /** Stable, for programs. */
  readonly code: ErrorCode;
  /** What to do, for people. */
  readonly detail: string;
  readonly errors: readonly FieldError[];
  /** Finds the request in the server's log. */
  readonly requestId: string | undefined;
  readonly retryAfterSeconds: number | undefined;
  /** Of a command. A 503 may leave its outcome open: send it again with this key. */
  readonly idempotencyKey: string | undefined;

  constructor(problem: Problem) {
    super(problem.detail);
    this.status = problem.status;
    this.code = problem.code;
    this.detail = problem.detail;
    this.errors = problem.errors ?? [];
    this.requestId = problem.requestId;
    this.retryAfterSeconds = problem.retryAfterSeconds;
    this.idempotencyKey = problem.idempotencyKey;
  }
}

/** No whole answer came. A command may or may not have been carried out. */
export class NoAnswerError extends Error {
  override readonly name = 'NoAnswerError';
  readonly code: 'timeout' | 'connection-failed';
  /** Of a command. Sending it again with this key carries it out at most once. */
  readonly idempotencyKey: string | undefined;

  constructor(
    code: NoAnswerError['code'],
    message: string,
    options: { cause?: unknown; idempotencyKey?: string } = {},
  ) {
    super(message, options);
    this.code = code;
    this.idempotencyKey = options.idempotencyKey;
  }
}
