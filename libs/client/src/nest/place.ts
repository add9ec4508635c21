import type { Question } from '../checks.js';
import { fieldOf, isName } from './fields.js';
import type { GuardedRequest } from './options.js';

/** An organization, a zone in it, or a zone alone as `Organization/Zone` or `id:<id>`. */
export interface Place {
  readonly organization?: string | undefined;
  readonly zone?: string | undefined;
}

/** The names of the route parameters that hold the place, or a function that gives the place itself. */
export type PlaceSource<Request = GuardedRequest> =
  Place | ((request: Request) => Place | undefined | Promise<Place | undefined>);

export type Where = Pick<Question, 'organization' | 'zone'>;

/** Undefined if any part that the source names is missing: a lost zone must not widen a question to its organization. */
export async function findPlace<Request extends GuardedRequest>(
  source: PlaceSource<Request>,
  request: Request,
): Promise<Where | undefined> {
  const place = typeof source === 'function' ? await source(request) : inParameters(source, request);
  if (!place || !Object.values(place).every(isName)) return undefined;
  const { organization, zone } = place;
  if (!isName(zone)) return isName(organization) ? { organization } : undefined;
  if (!isName(organization)) return { zone };
  // No organization has a slash in its name. One from a request would shift the split, and name another zone.
  return organization.includes('/') ? undefined : { zone: `${organization}/${zone}` };
}

function inParameters(names: Place, { params }: GuardedRequest): Record<string, unknown> {
  return Object.fromEntries(Object.entries(names).map(([part, name]) => [part, fieldOf(params, String(name))]));
}
