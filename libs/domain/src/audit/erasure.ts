import { requireSuperuser } from '../access/visibility.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpUser } from '../lookup.js';
import { idIn, type Reference } from '../names.js';
import { Refusal } from '../refusal.js';
import type { Actor } from '../rule.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { Deleted } from '../state/rows.js';

/** By id alone: several deleted users may have had one name, and this cannot be undone. */
export function eraseUser(directory: Directory, actor: Actor, command: { user: Reference }): DirectoryEvent[] {
  requireSuperuser(actor, 'erase a user');
  const id = idIn(command.user) ?? command.user;
  const deleted = directory.get('deleted', id);
  if (deleted?.kind === 'user')
    return deleted.erasure ? [] : [{ type: 'UserErased', userId: id, username: deleted.name }];

  const user = lookUpUser(directory, command.user) ?? directory.get('users', id);
  if (user)
    throw new Refusal('in-use', `${user.username} still exists. Delete the user first, and then erase id:${user.id}.`);
  throw new Refusal(
    'not-found',
    `No deleted user has the id "${id}". The audit trail's UserDeleted entries have the ids.`,
  );
}

export function isErased(directory: Directory, userId: string): boolean {
  return Boolean(directory.get('deleted', userId)?.erasure);
}

/** The erased users whose keys may still exist. */
export function unfinishedErasures(directory: Directory): readonly Deleted[] {
  return directory.where('deleted', 'erasing', MARKED);
}

/** For when the user's key has been destroyed. */
export function finishErasure(directory: Directory, userId: string): DirectoryEvent[] {
  const deleted = directory.get('deleted', userId);
  return deleted?.erasure === 'begun' ? [{ type: 'UserKeyDestroyed', userId, username: deleted.name }] : [];
}
