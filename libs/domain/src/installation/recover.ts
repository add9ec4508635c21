import { aboutUser } from '../about.js';
import type { DirectoryEvent } from '../events.js';
import { lookUpUser } from '../lookup.js';
import type { Reference } from '../names.js';
import { Refusal } from '../refusal.js';
import { type Directory, MARKED } from '../state/directory.js';
import type { Sealed } from '../state/rows.js';

/** Gives a superuser a temporary password, and enables them. It has no actor: holding the stores is the authority. */
export function recoverAccess(directory: Directory, reference: Reference, passwordHash: Sealed): DirectoryEvent[] {
  const user = lookUpUser(directory, reference);
  if (!user?.superuser) {
    const names = directory.where('users', 'superuser', MARKED).map(({ username }) => username);
    throw new Refusal('not-found', `There is no superuser "${reference}". The superusers are: ${names.join(', ')}.`);
  }
  const about = aboutUser(user);
  const events: DirectoryEvent[] = [
    { type: 'AccessRecovered', ...about },
    { type: 'PasswordSet', ...about, passwordHash, kind: 'temporary' },
  ];
  return user.enabled ? events : [...events, { type: 'UserEnabled', ...about }];
}
