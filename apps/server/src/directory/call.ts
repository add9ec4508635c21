import type { Actor, Idempotency, RouteAccess } from '#domain';

/** A request that has passed its route's guard. Handlers judge its credential again, at their own revision. */
export interface Call<Input = object> {
  /** The path's parameters, the query and the body, validated. */
  readonly input: Input;
  readonly route: RouteAccess;
  /** Empty on a public route. */
  readonly credentialId: string;
  readonly requestId: string;
  readonly sourceAddress: string;
  readonly dryRun: boolean;
  readonly idempotency?: Idempotency;
  readonly expectedVersions?: Actor['expectedVersions'];
}
