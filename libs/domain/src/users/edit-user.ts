import { aboutOrganization, aboutUser } from '../about.js';
import { findVisibleOrganization, findVisibleUser, requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpUser, membershipOf, requireFreeName } from '../lookup.js';
import type { Reference } from '../names.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import { type Directory, existing } from '../state/directory.js';
import type { User } from '../state/rows.js';
import { requireAllRightsOf, requireControlOver } from './control.js';
import { changeProfile, type Profile } from './profile.js';
import { requireAnotherSuperuser } from './superuser.js';

export interface UserEdit extends Profile {
  user: Reference;
  username?: string;
  enabled?: boolean;
  home?: Reference | null;
}

export function editUser(directory: Directory, actor: Actor, command: UserEdit, supplies: Supplies): DirectoryEvent[] {
  const before = findVisibleUser(directory, actor, command.user);
  requireControlOver(directory, actor, before);
  requireVersion(actor, before);

  const events: DirectoryEvent[] = [];
  const user = { ...before, username: command.username ?? before.username };
  if (user.username !== before.username) {
    requireAllRightsOf(directory, actor, before);
    requireFreeName(user.username, lookUpUser(directory, user.username), before);
    events.push({ type: 'UserRenamed', ...aboutUser(user), previousUsername: before.username });
  }
  if (command.enabled !== undefined && command.enabled !== user.enabled) {
    requireAnotherSuperuser(directory, before);
    events.push({ type: command.enabled ? 'UserEnabled' : 'UserDisabled', ...aboutUser(user) });
  }
  if (command.home !== undefined) events.push(...changeHome(directory, actor, user, command.home));
  return [...events, ...changeProfile(user, command, supplies)];
}

function changeHome(directory: Directory, actor: Actor, user: User, reference: Reference | null): DirectoryEvent[] {
  const home = reference === null ? undefined : findVisibleOrganization(directory, actor, reference);
  if ((home?.id ?? null) === user.homeId) return [];
  requireSuperuser(actor, "change a user's home");

  const events: DirectoryEvent[] = [];
  if (user.homeId !== null) {
    const previous = existing(directory, 'organizations', user.homeId);
    events.push({ type: 'UserHomeCleared', ...aboutUser(user), ...aboutOrganization(previous) });
  }
  if (home) {
    const member = { ...aboutUser(user), ...aboutOrganization(home) };
    if (!membershipOf(directory, user, home.id)) events.push({ type: 'MemberAdded', ...member });
    events.push({ type: 'UserHomeSet', ...member });
  }
  return events;
}

export function deleteUser(directory: Directory, actor: Actor, command: { user: Reference }): DirectoryEvent[] {
  const user = findVisibleUser(directory, actor, command.user);
  requireControlOver(directory, actor, user);
  requireVersion(actor, user);
  requireAnotherSuperuser(directory, user);
  return [{ type: 'UserDeleted', ...aboutUser(user) }];
}
