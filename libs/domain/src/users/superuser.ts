import { aboutUser } from '../about.js';
import { findVisibleUser, requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import type { Reference } from '../names.js';
import { Refusal } from '../refusal.js';
import { type Actor, requireVersion } from '../rule.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { User } from '../state/rows.js';
import { requireCliSignIn } from './control.js';

function canSignIn(user: User): boolean {
  return user.enabled && user.password !== null;
}

export function requireAnotherSuperuser(directory: Directory, user: User): void {
  if (!user.superuser || !canSignIn(user)) return;
  if (directory.where('users', 'superuser', MARKED).some((other) => other.id !== user.id && canSignIn(other))) return;
  throw new Refusal(
    'last-superuser',
    `${user.username} is the last superuser. First make another enabled user with a password a superuser.`,
  );
}

export function setSuperuser(
  directory: Directory,
  actor: Actor,
  command: { user: Reference; superuser: boolean },
): DirectoryEvent[] {
  requireSuperuser(actor, 'set or clear the superuser flag');
  requireCliSignIn(actor, 'set or clear the superuser flag');
  const user = findVisibleUser(directory, actor, command.user);
  requireVersion(actor, user);
  if (user.superuser === command.superuser) return [];
  requireAnotherSuperuser(directory, user);
  return [{ type: command.superuser ? 'SuperuserGranted' : 'SuperuserRevoked', ...aboutUser(user) }];
}
