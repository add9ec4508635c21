import { aboutUser } from '../about.js';
import type { DirectoryEvent } from '../events.js';
import type { Supplies } from '../rule.js';
import type { User } from '../state/rows.js';

/** Null or an empty text clears a field; a field that is left out stays. */
export interface Profile {
  fullName?: string | null;
  email?: string | null;
}

export function changeProfile(
  user: Pick<User, 'id' | 'username' | 'fullName' | 'email'>,
  profile: Profile,
  supplies: Supplies,
): DirectoryEvent[] {
  const changed: Profile = {};
  for (const field of ['fullName', 'email'] as const) {
    const value = profile[field];
    if (value === undefined) continue;
    const sealed = value ? supplies.sealPersonal(user.id, field, value) : null;
    if (sealed !== user[field]) changed[field] = sealed;
  }
  return Object.keys(changed).length > 0 ? [{ type: 'UserProfileChanged', ...aboutUser(user), ...changed }] : [];
}
