import { aboutOrganization, aboutUser } from '../about.js';
import type { Role } from '../access/roles.js';
import { passwordSet } from '../credentials/passwords.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpUser, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { findAssignableRole, findManagedOrganization } from '../organizations/members.js';
import { forbidden, invalid } from '../refusal.js';
import type { Actor, Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { Organization } from '../state/rows.js';
import { changeProfile, type Profile } from './profile.js';

export interface NewUser extends Profile {
  username: string;
  password?: string;
  temporary?: boolean;
  /** The first organization becomes the user's home. */
  grants?: readonly { organization: Reference; role?: Reference }[];
}

export function createUser(directory: Directory, actor: Actor, command: NewUser, supplies: Supplies): DirectoryEvent[] {
  const { username, password, temporary } = command;
  if (password === undefined && temporary !== undefined) throw invalid('temporary', 'needs a password beside it');

  const rolesByOrganization = new Map<Organization, Set<Role>>();
  for (const grant of command.grants ?? []) {
    const organization = findManagedOrganization(directory, actor, grant.organization);
    const roles = rolesByOrganization.get(organization) ?? new Set();
    if (grant.role !== undefined) roles.add(findAssignableRole(directory, actor, organization, grant.role));
    rolesByOrganization.set(organization, roles);
  }
  const [home] = rolesByOrganization.keys();
  if (!home && !actor.user.superuser) {
    throw forbidden('A user that you create needs a home: name an organization that you manage in "grants".');
  }
  requireFreeName(username, lookUpUser(directory, username));

  const user = { id: supplies.newId(), username, fullName: null, email: null };
  const events: DirectoryEvent[] = [{ type: 'UserCreated', ...aboutUser(user), homeId: home?.id ?? null }];
  for (const [organization, roles] of rolesByOrganization) {
    const member = { ...aboutUser(user), ...aboutOrganization(organization) };
    events.push({ type: 'MemberAdded', ...member });
    for (const role of roles) events.push({ type: 'RoleGranted', ...member, roleId: role.id, role: role.name });
  }
  if (password !== undefined) events.push(passwordSet(user, { password, temporary }, supplies));
  return [...events, ...changeProfile(user, command, supplies)];
}
