import { lookUpOrganization, lookUpUser, lookUpZone, membershipOf, membershipsOf } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { type BuiltInOperations, permissionOfOperation } from '../operations/operations.js';
import { forbidden, invalid, type Refusal } from '../refusal.js';
import type { Caller } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import type { Membership, Permission, User } from '../state/rows.js';
import { timeText } from '../time.js';
import { ANYWHERE, decideAccess, type Decision } from './decide-access.js';
import type { Holder, KnownNames, Whereabouts } from './known-names.js';
import { findPermission, PERMISSIONS } from './permissions.js';
import { limitedActor, managesUsersOf, seesOrganization, seesZonesOf } from './visibility.js';

/** The directory at some moment. */
export interface Era {
  /** `known` is right for it at the moment that it is read, and is not to be kept. */
  readonly directory: Directory & { readonly known?: KnownNames };
  readonly now: number;
}

/** Who asks, and about which moment. Names and access are those of that moment; the caller's rights are the present's. */
export interface Inquiry extends Era {
  readonly caller: Caller;
  readonly present: Directory;
  readonly builtIns: BuiltInOperations;
  /** If given, an "allow" tells who made the grant behind it. */
  readonly grantAt?: (revision: number) => Granted;
}

export interface Granted {
  readonly revision: number;
  readonly time: string;
  /** The username at the time. Null where the server itself acted. */
  readonly actor: string | null;
}

export interface Asked {
  readonly permission?: Reference;
  readonly operation?: Reference;
}

export interface Question extends Asked {
  readonly user: Reference;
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
  'unknown-operation',
] as const;

export interface Reason {
  readonly code: (typeof REASON_CODES)[number];
  readonly role?: string;
  readonly organization?: string;
  /** When the grant behind an "allow" ends. */
  readonly expiresAt?: string;
  readonly granted?: Granted;
}

export interface Answer {
  readonly allowed: boolean;
  readonly reason: Reason;
}

/** The permission that is asked about, by itself or through an operation. Undefined for an unknown operation. */
export function permissionAsked(
  { directory, builtIns }: Inquiry,
  { permission, operation }: Asked,
  prefix = '',
): Permission | undefined {
  if (operation === undefined) {
    if (permission === undefined) throw invalid(`${prefix}permission`, 'or operation is required');
    return findPermission(directory, permission, `${prefix}permission`);
  }
  if (permission !== undefined) throw invalid(`${prefix}operation`, 'must not be given together with permission');
  return permissionOfOperation(directory, builtIns, operation);
}

/** `prefix` leads the names of fields in errors. */
export function check(inquiry: Inquiry, question: Question, prefix = ''): Answer {
  const { directory } = inquiry;
  const known = permissionAsked(inquiry, question, prefix);
  const permission = known ?? PERMISSIONS.NO_ACCESS;
  const place = locate(directory, question, prefix);
  if (place.asked === 'installation' && permission.reach === 'organization') {
    throw invalid(`${prefix}zone`, `or organization is required, because ${permission.name} is held per organization`);
  }
  const holder = holderOf(directory, question.user);
  const given = answer(inquiry, holder?.user, permission, place, holder?.memberships);
  return known ? given : denied('unknown-operation');
}

function holderOf(directory: Era['directory'], reference: Reference): Holder | undefined {
  const known = directory.known?.user(reference);
  if (known) return known;
  const user = lookUpUser(directory, reference);
  const holder = user && { user, memberships: membershipsOf(directory, user) };
  if (holder) directory.known?.learnUser(reference, holder);
  return holder;
}

/** The decision, as far as the caller may know it: what they cannot see is reported as unknown. */
export function answer(
  inquiry: Inquiry,
  user: User | undefined,
  permission: Permission,
  place: Whereabouts,
  memberships?: readonly Membership[],
): Answer {
  const { directory, now, present, caller } = inquiry;
  const actor = limitedActor(caller);
  if (actor && actor.user.id !== user?.id) {
    const { organization } = place;
    if (!organization || !mayAskAboutOthers(present, caller, permission, organization.id)) throw mayNotAsk();
    const isSuperuser = user?.superuser && user.enabled;
    if (user && !isSuperuser && !membershipOf(directory, user, organization.id)) return denied('unknown-user');
  }
  if (!user) return denied('unknown-user');

  const decision = decideAccess(directory, { user, now, memberships }, permission, place.organization?.id ?? ANYWHERE);
  if (place.asked !== 'installation') {
    const target = place.asked === 'zone' ? place.zone : place.organization;
    // For a member, holding a permission in a zone is reason enough to learn that the zone exists.
    const isOwn = decision.allowed && permission.reach === 'organization' && actor?.user.id === user.id;
    const sees = place.asked === 'zone' && !isOwn ? seesZonesOf : seesOrganization;
    const isShown = target && place.organization && sees(present, caller, place.organization.id);
    if (!isShown) return denied(`unknown-${place.asked}`);
  }
  const explained = explain(directory, decision, permission, place);
  const revision = decision.code === 'role' ? decision.grant.revision : user.flaggedAt;
  if (!inquiry.grantAt || revision === undefined || !['role', 'superuser'].includes(decision.code)) return explained;
  return { ...explained, reason: { ...explained.reason, granted: inquiry.grantAt(revision) } };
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

export function locate(
  directory: Era['directory'],
  { zone, organization }: Partial<Question>,
  prefix: string,
): Whereabouts {
  if (zone === undefined) {
    if (organization === undefined) return { asked: 'installation' };
    return { asked: 'organization', organization: lookUpOrganization(directory, organization) };
  }
  if (organization !== undefined) throw invalid(`${prefix}organization`, 'must not be given together with zone');
  const known = directory.known?.zone(zone);
  if (known) return known;
  const place = locateZone(directory, zone, prefix);
  directory.known?.learnZone(zone, place);
  return place;
}

function locateZone(directory: Directory, zone: string, prefix: string): Whereabouts {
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
    const { organizationId } = decision;
    const { name } =
      place.organization?.id === organizationId
        ? place.organization
        : existing(directory, 'organizations', organizationId);
    const { expiresAt } = decision.grant;
    const reason = { code, role: decision.role.name, organization: name };
    return { allowed, reason: expiresAt === null ? reason : { ...reason, expiresAt: timeText(expiresAt) } };
  }
  const lacksRoleThere = permission.reach === 'organization' && (code === 'no-role' || code === 'not-a-member');
  return { allowed, reason: lacksRoleThere ? { code, organization: place.organization?.name } : { code } };
}
