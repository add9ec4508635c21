import { aboutOrganization, aboutRole, aboutUser } from '../about.js';
import { findRole } from '../access/roles.js';
import { passwordSet } from '../credentials/passwords.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpUser, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { type Offer, requireGrantable } from '../organizations/granting.js';
import { findManagedOrganization } from '../organizations/members.js';
import { forbidden, invalid } from '../refusal.js';
import type { Actor, Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Organization } from '../state/rows.js';
import { timeText } from '../time.js';
import { changeProfile, type Profile } from './profile.js';

export interface NewUser extends Profile {
  username: string;
  password?: string;
  temporary?: boolean;
  /** The first organization becomes the user's home. */
  grants?: readonly { organization: Reference; role?: Reference; expiresAt?: number | null }[];
}

export function createUser(directory: Directory, actor: Actor, command: NewUser, supplies: Supplies): DirectoryEvent[] {
  const { username, password, temporary } = command;
  if (password === undefined && temporary !== undefined) throw invalid('temporary', 'needs a password beside it');

  const offers = findOffers(directory, actor, command);
  const [home] = offers.keys();
  if (!home && !actor.user.superuser) {
    throw forbidden('A user that you create needs a home: name an organization that you manage in "grants".');
  }
  requireFreeName(username, lookUpUser(directory, username));

  const user = { id: supplies.newId(), username, fullName: null, email: null };
  const events: DirectoryEvent[] = [{ type: 'UserCreated', ...aboutUser(user), homeId: home?.id ?? null }];
  for (const [organization, offered] of offers) {
    const member = { ...aboutUser(user), ...aboutOrganization(organization) };
    events.push({ type: 'MemberAdded', ...member });
    for (const { role, expiresAt } of offered) {
      events.push({ type: 'RoleGranted', ...member, ...aboutRole(role), expiresAt: timeText(expiresAt) });
    }
  }
  if (password !== undefined) events.push(passwordSet(user, { password, temporary }, supplies));
  return [...events, ...changeProfile(user, command, supplies)];
}

/** The new user's organizations, in the order given, each with its roles once. */
function findOffers(directory: Directory, actor: Actor, { grants = [] }: NewUser): Map<Organization, Offer[]> {
  const offers = new Map<Organization, Offer[]>();
  for (const [index, { expiresAt = null, ...grant }] of grants.entries()) {
    const organization = findManagedOrganization(directory, actor, grant.organization);
    const offered = offers.get(organization) ?? [];
    offers.set(organization, offered);
    if (grant.role === undefined) {
      if (expiresAt !== null) throw invalid(`grants[${index}].expiresAt`, 'needs a role beside it');
      continue;
    }
    const offer = { organization, role: findRole(directory, grant.role), expiresAt };
    requireGrantable(directory, actor, offer);
    const twin = offered.find(({ role }) => role.id === offer.role.id);
    if (!twin) offered.push(offer);
    else if (twin.expiresAt !== expiresAt) throw invalid(`grants[${index}]`, 'repeats a role with another expiresAt');
  }
  return offers;
}
