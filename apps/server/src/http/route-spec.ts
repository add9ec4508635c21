import type { Type } from '@nestjs/common';
import type { RouteAccess } from '#domain';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** All that a route declares. The guard enforces it and the API description is made from it. */
export interface RouteSpec extends RouteAccess {
  readonly method: Method;
  readonly path: string;
  readonly summary: string;
  readonly query: Type<object>;
  readonly body?: Type<object>;
  /** The media types of a file that is its body. The handler reads it with `readUpload`, after the guard. */
  readonly upload?: readonly string[];
  /** A class for JSON, or a media type. */
  readonly reply: Type<object> | string;
  /** A second media type that the caller can ask for. */
  readonly otherReply?: string;
  readonly status?: 201;
  /** Takes `Idempotency-Key` and `dryRun`. */
  readonly repeatable?: boolean;
  /** Its target has an ETag, and it honours `If-Match`. */
  readonly conditional?: true;
  /** Called so often that its successes are logged only at the debug level. */
  readonly frequent?: true;
}
