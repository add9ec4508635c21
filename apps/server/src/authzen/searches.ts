import {
  answer,
  existing,
  limitedActor,
  locate,
  lookUpPermission,
  MARKED,
  mayAskAboutOthers,
  mayNotAsk,
  type Permission,
  permissionAsked,
  PERMISSIONS,
  type Row,
  type Whereabouts,
  zoneCandidates,
} from '#domain';
import type { Asking } from '../checks/checks.queries.js';
import {
  builtInFirst,
  inOrganizations,
  listed,
  membersOf,
  merged,
  type Page,
  pageOf,
  type Paging,
  type Source,
  stored,
} from '../directory/paging.js';
import type { Shape } from '../http/shape.js';
import { decide } from './evaluations.js';
import type * as dto from './replies.dto.js';
import type { ActionSearch, ResourceSearch, SubjectSearch } from './requests.js';
import { askedBy, placeOf, SYSTEM, unless } from './vocabulary.js';

// Every candidate is put to the same decision as an evaluation, so whatever a search finds evaluates to true.

export type FoundEntity = Shape<dto.FoundEntity>;
export type FoundAction = Shape<dto.FoundAction>;
type Named = Row & { readonly name: string };

const NOTHING: Page<never> = { items: [], next: null };

function usersWhoMayHold(inquiry: Asking, permission: Permission, { organization }: Whereabouts): Source<Row> {
  const { directory: view, present, caller } = inquiry;
  if (limitedActor(caller)) {
    if (!organization || !mayAskAboutOthers(present, caller, permission, organization.id)) throw mayNotAsk();
  } else if (permission.reach === 'everyone' || permission.reach === 'installation') {
    return stored(view, 'users', {});
  }
  const superusers = listed(view.where('users', 'superuser', MARKED));
  return organization ? merged(membersOf(view, [organization.id], {}), superusers) : superusers;
}

export async function findSubjects(inquiry: Asking, search: SubjectSearch, paging: Paging): Promise<Page<FoundEntity>> {
  const { subject, action, resource } = search;
  const view = inquiry.directory;
  const named = placeOf(resource);
  const permission = await view.read(() => permissionAsked(inquiry, askedBy(inquiry, action)));
  if (subject.type !== 'user' || !named || !permission) return NOTHING;
  const candidates = await view.read(() => usersWhoMayHold(inquiry, permission, locate(view, named, '')));
  return pageOf(view, candidates, paging, ({ id }) => {
    const user = { type: 'user', id: existing(view, 'users', id).username };
    return decide(inquiry, { subject: user, action, resource }).decision ? user : undefined;
  });
}

export async function findResources(
  inquiry: Asking,
  { subject, action, resource: { type } }: ResourceSearch,
  paging: Paging,
): Promise<Page<FoundEntity>> {
  const view = inquiry.directory;
  if (type === SYSTEM.type) {
    const { decision } = await view.read(() => decide(inquiry, { subject, action, resource: SYSTEM }));
    return decision ? { items: [SYSTEM], next: null } : NOTHING;
  }
  const permission = await view.read(() => permissionAsked(inquiry, askedBy(inquiry, action)));
  if (subject.type !== 'user' || !['zone', 'organization'].includes(type) || !permission) return NOTHING;
  const reach = await view.read(() =>
    unless('not-found', () => zoneCandidates(inquiry, permission, { user: subject.id })),
  );
  if (!reach) return NOTHING;

  const { user, organizationIds } = reach;
  const found = (id: string, place: Whereabouts): FoundEntity | undefined =>
    answer(inquiry, user, permission, place).allowed ? { type, id } : undefined;
  if (type === 'zone') {
    return pageOf(view, stored(view, 'zones', {}, inOrganizations(organizationIds)), paging, (zone) => {
      const organization = existing(view, 'organizations', zone.organizationId);
      return found(`${organization.name}/${zone.name}`, { asked: 'zone', organization, zone });
    });
  }
  const candidates: Source<Row> =
    organizationIds === 'all' ? stored(view, 'organizations', {}) : listed(organizationIds.map((id) => ({ id })));
  return pageOf(view, candidates, paging, ({ id }) => {
    const organization = existing(view, 'organizations', id);
    return found(organization.name, { asked: 'organization', organization });
  });
}

/** Permissions and registered operations. Zonewarden's own routes are no gateway's business. */
export async function findActions(inquiry: Asking, search: ActionSearch, paging: Paging): Promise<Page<FoundAction>> {
  const { subject, resource } = search;
  const view = inquiry.directory;
  const allows = (name: string): boolean => decide(inquiry, { subject, action: { name }, resource }).decision;
  // Who is denied NONE is denied everything. This also refuses a caller who may not ask at all.
  if (!(await view.read(() => allows(PERMISSIONS.NONE.name)))) return NOTHING;

  const defined = merged<Named>(stored(view, 'permissions', {}), stored(view, 'operations', {}));
  return pageOf(view, builtInFirst<Named>(Object.values(PERMISSIONS), defined), paging, ({ id, name }) => {
    const isShadowed = (lookUpPermission(view, name)?.id ?? id) !== id;
    return !isShadowed && unless('forbidden', () => allows(name)) ? { name } : undefined;
  });
}
