import { aboutUser } from '../about.js';
import { findVisibleUser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import type { Reference } from '../names.js';
import { invalid, Refusal } from '../refusal.js';
import { type Actor, requireVersion, type Supplies } from '../rule.js';
import type { Directory } from '../state/directory.js';
import type { User } from '../state/rows.js';
import { requireMaySetPassword } from '../users/control.js';

interface GivenPassword {
  password: string;
  temporary?: boolean;
}

export function passwordSet(
  user: Pick<User, 'id' | 'username'>,
  { password, temporary = true }: GivenPassword,
  supplies: Supplies,
): DirectoryEvent {
  const passwordHash = supplies.hashPassword('password', password, user.username);
  return { type: 'PasswordSet', ...aboutUser(user), passwordHash, kind: temporary ? 'temporary' : 'permanent' };
}

export function setPassword(
  directory: Directory,
  actor: Actor,
  command: GivenPassword & { user: Reference },
  supplies: Supplies,
): DirectoryEvent[] {
  const user = findVisibleUser(directory, actor, command.user);
  requireMaySetPassword(directory, actor, user);
  requireVersion(actor, user);
  return [passwordSet(user, command, supplies)];
}

export function changeOwnPassword(
  directory: Directory,
  actor: Actor,
  { currentPassword, newPassword }: { currentPassword: string; newPassword: string },
  supplies: Supplies,
): DirectoryEvent[] {
  const { user, credential } = actor;
  requireVersion(actor, user);
  if (!supplies.verifyPassword(user.username, currentPassword, directory.get('secrets', user.id)?.hash)) {
    throw new Refusal('invalid-credentials', 'The current password is wrong.');
  }
  if (newPassword.normalize('NFC') === currentPassword.normalize('NFC')) {
    throw invalid('newPassword', 'must differ from the current password');
  }
  const passwordHash = supplies.hashPassword('newPassword', newPassword, user.username);
  const keptSessionId = credential.kind === 'session' ? credential.id : null;
  return [{ type: 'PasswordChanged', ...aboutUser(user), passwordHash, keptSessionId }];
}
