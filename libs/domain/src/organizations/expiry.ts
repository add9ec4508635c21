import { aboutOrganization, aboutRole } from '../about.js';
import { roleOf } from '../access/roles.js';
import type { DirectoryEvent } from '../events.js';
import { type Directory, existing, MARKED } from '../state/directory.js';
import { isLive, timeText } from '../time.js';

/**
 * Records up to `limit` of the grants whose time is up. Access does not wait for this: `decideAccess` looks at the
 * time itself. Like any command it is decided at the log's head, so each grant expires once however many servers try.
 */
export function expireGrants(directory: Directory, now: number, limit: number): DirectoryEvent[] {
  const events: DirectoryEvent[] = [];
  for (const { userId, username, organizationId, grants } of directory.where('memberships', 'expiry', MARKED)) {
    const due = grants.filter((grant) => !isLive(grant, now));
    if (due.length === 0 || events.length >= limit) break;
    const member = { userId, username, ...aboutOrganization(existing(directory, 'organizations', organizationId)) };
    for (const grant of due) {
      events.push({
        type: 'RoleExpired',
        ...member,
        ...aboutRole(roleOf(directory, grant)),
        expiresAt: timeText(grant.expiresAt),
      });
    }
  }
  return events.slice(0, limit);
}
