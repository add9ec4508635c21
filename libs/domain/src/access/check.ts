import { lookUpOrganization, lookUpUser, lookUpZone, membershipOf } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { forbidden, invalid, type Refusal } from '../refusal.js';
import type { Caller } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import type { Organization, User, Zone } from '../state/rows.js';
import { ANYWHERE, decideAccess, type Decision } from './decide-access.js';
import { lookUpPermission, type Permission } from './permissions.js';
import { limitedActor, managesUsersOf, seesOrganization, seesZonesOf } from './visibility.js';

export interface Question {
  readonly user: Reference;
  readonly permission: Reference;
  /** `Organization/Zone` or `id:<id>`. */
  readonly zone?: string;
  readonly organization?: Reference;
}

export const REASON_CODES = [
  'role',
  'superuser',
  'everyone',
  'no-role',
  'not-a-member',
  'superuser-only',
  'no-access',
  'user-disabled',
  'unknown-user',
  'unknown-organization',
  'unknown-zone',
] as const;

export interface Reason {
  readonly code: (typeof REASON_CODES)[number];
  readonly role?: string;
  readonly organization?: string;
}

export interface Answer {
  readonly allowed: boolean;
  readonly reason: Reason;
}

/** The place that a question names, as far as it exists. */
export interface Whereabouts {
  readonly asked: 'zone' | 'organization' | 'installation';
  readonly organization?: Organization;
  readonly zone?: Zone;
}

export function findPermission(reference: Reference, field: string): Permission {
  const permission = lookUpPermission(reference);
  if (!permission) throw invalid(field, `names no permission: "${reference}". GET /v1/permissions lists them`);
  return permission;
}

/** `prefix` leads the names of fields in errors. */
export function check(directory: Directory, caller: Caller, question: Question, prefix = ''): Answer {
  const permission = findPermission(question.permission, `${prefix}permission`);
  const place = locate(directory, question, prefix);
  if (place.asked === 'installation' && permission.reach === 'organization') {
    throw invalid(`${prefix}zone`, `or organization is required, because ${permission.name} is held per organization`);
  }
  return answer(directory, caller, lookUpUser(directory, question.user), permission, place);
}

/** The decision, as far as the caller may know it: what they cannot see is reported as unknown. */
export function answer(
  directory: Directory,
  caller: Caller,
  user: User | undefined,
  permission: Permission,
  place: Whereabouts,
): Answer {
  const actor = limitedActor(caller);
  if (actor && actor.user.id !== user?.id) {
    const { organization } = place;
    if (!organization || !mayAskAboutOthers(directory, caller, permission, organization.id)) throw mayNotAsk();
    const isSuperuser = user?.superuser && user.enabled;
    if (user && !isSuperuser && !membershipOf(directory, user, organization.id)) return denied('unknown-user');
  }
  if (!user) return denied('unknown-user');

  const decision = decideAccess(directory, { user, now: caller.now }, permission, place.organization?.id ?? ANYWHERE);
  if (place.asked !== 'installation') {
    const sees = place.asked === 'zone' ? seesZonesOf : seesOrganization;
    const target = place.asked === 'zone' ? place.zone : place.organization;
    // Holding a permission in a place is reason enough to learn that the place exists.
    const isOwn = decision.allowed && permission.reach === 'organization' && actor?.user.id === user.id;
    const isShown = target && place.organization && (isOwn || sees(directory, caller, place.organization.id));
    if (!isShown) return denied(`unknown-${place.asked}`);
  }
  return explain(directory, decision, permission, place);
}

export function mayAskAboutOthers(
  directory: Directory,
  caller: Caller,
  permission: Permission,
  organizationId: string,
): boolean {
  // An installation-wide permission may come from a grant in an organization that a Manager cannot see.
  if (limitedActor(caller) && permission.reach === 'installation') return false;
  return managesUsersOf(directory, caller, organizationId);
}

export function mayNotAsk(): Refusal {
  return forbidden(
    'You can ask about yourself, and about access in organizations whose users you manage. ' +
      'Other lookups need a superuser or a service key with the scope "check".',
  );
}

function locate(directory: Directory, { zone, organization }: Question, prefix: string): Whereabouts {
  if (zone === undefined) {
    if (organization === undefined) return { asked: 'installation' };
    return { asked: 'organization', organization: lookUpOrganization(directory, organization) };
  }
  if (organization !== undefined) throw invalid(`${prefix}organization`, 'must not be given together with zone');

  const slash = zone.indexOf('/');
  if (slash >= 0) {
    const owner = lookUpOrganization(directory, zone.slice(0, slash));
    return {
      asked: 'zone',
      organization: owner,
      zone: owner && lookUpZone(directory, owner.id, zone.slice(slash + 1)),
    };
  }
  const id = idIn(zone);
  if (id === undefined) throw invalid(`${prefix}zone`, 'must be "Organization/Zone" or "id:<id>"');
  const found = directory.get('zones', id);
  return {
    asked: 'zone',
    zone: found,
    organization: found && existing(directory, 'organizations', found.organizationId),
  };
}

function denied(code: Reason['code']): Answer {
  return { allowed: false, reason: { code } };
}

function explain(directory: Directory, decision: Decision, permission: Permission, place: Whereabouts): Answer {
  const { allowed, code } = decision;
  if (decision.code === 'role') {
    const { name } = existing(directory, 'organizations', decision.organizationId);
    return { allowed, reason: { code, role: decision.role.name, organization: name } };
  }
  const lacksRoleThere = permission.reach === 'organization' && (code === 'no-role' || code === 'not-a-member');
  return { allowed, reason: lacksRoleThere ? { code, organization: place.organization?.name } : { code } };
}
