import {
  existing,
  findManagedOrganization,
  isLive,
  membershipOf,
  type Reference,
  roleOf,
  seesProfile,
  timeText,
} from '#domain';
import { membersOf, type Page, pageOf, type Paging } from '../directory/paging.js';
import { actorOf, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './audit.dto.js';
import { grantAt } from './past.js';

export type ReviewedMember = Shape<dto.ReviewedMember>;
export type ReviewQuery = Paging & { organization: Reference };

export async function reviewAccess(reading: Reading, query: ReviewQuery): Promise<Page<ReviewedMember>> {
  const { view, caller } = reading;
  const organization = await view.read(() => findManagedOrganization(view, actorOf(reading), query.organization));
  return pageOf(view, membersOf(view, [organization.id], query), query, ({ id }) => {
    const user = existing(view, 'users', id);
    const grants = (membershipOf(view, user, organization.id)?.grants ?? [])
      .filter((grant) => isLive(grant, caller.now))
      .map((grant) => ({
        role: roleOf(view, grant).name,
        granted: grantAt(reading, grant.revision),
        expiresAt: timeText(grant.expiresAt),
      }));
    const member = { id, username: user.username, guest: user.homeId !== organization.id, grants };
    if (!seesProfile(view, caller, user)) return member;
    return { ...member, enabled: user.enabled, lastSignIn: timeText(view.get('lastSignIns', id)?.time ?? null) };
  });
}
