import {
  addMember,
  grantRole,
  isLive,
  lookUpOrganization,
  lookUpRole,
  lookUpUser,
  type MemberAddress,
  type Membership,
  membershipOf,
  type Organization,
  type Profile,
  seesOrganization,
  seesProfile,
  seesUser,
  type User,
} from '#domain';
import type { Findings } from '../files/findings.js';
import type { Trial } from './step.js';

// A step skips its rule only where the caller can see that there is nothing to do. All else goes to the rule, whose
// refusals give nothing away.

export function seenOrganization({ state, actor }: Trial, name: string): Organization | undefined {
  const organization = lookUpOrganization(state, name);
  return organization && seesOrganization(state, actor, organization.id) ? organization : undefined;
}

export function seenUser({ state, actor }: Trial, username: string): User | undefined {
  const user = lookUpUser(state, username);
  return user && seesUser(state, actor, user) ? user : undefined;
}

function seenMembership(trial: Trial, address: MemberAddress): Membership | undefined {
  const organization = seenOrganization(trial, address.organization);
  const user = lookUpUser(trial.state, address.user);
  return organization && user && membershipOf(trial.state, user, organization.id);
}

export function ensureMember(trial: Trial, address: MemberAddress): void {
  if (!seenMembership(trial, address)) trial.run('addMember', addMember, address);
}

/** Without `expiresAt`, a grant that stands keeps its own. */
export function ensureGrant(trial: Trial, grant: MemberAddress & { role: string; expiresAt?: number | null }): void {
  const roleId = lookUpRole(trial.state, grant.role)?.id;
  const held = seenMembership(trial, grant)?.grants.find((candidate) => candidate.roleId === roleId);
  if (held && (grant.expiresAt === undefined || grant.expiresAt === held.expiresAt)) return;
  trial.run('grantRole', grantRole, grant);
}

/** A file that is kept for long outlives its grants, and must still import. */
export function hasEnded(expiresAt: number | null, now: number, line: number, findings: Findings): boolean {
  if (isLive({ expiresAt }, now)) return false;
  findings.note(`Skipped the grant on line ${line}, whose time is up.`);
  return true;
}

/** The fields that are given and are not known to be so already. */
export function profileChanges({ state, actor, supplies }: Trial, user: User, wanted: Profile): Profile {
  const changes: Profile = {};
  for (const field of ['fullName', 'email'] as const) {
    const [value, sealed] = [wanted[field], user[field]];
    if (value === undefined) continue;
    const current = (): string => (sealed === null ? '' : supplies.open(user.id, field, sealed));
    if (!seesProfile(state, actor, user) || current() !== (value ?? '')) changes[field] = value;
  }
  return changes;
}
