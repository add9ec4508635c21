import {
  type Answer,
  answer,
  check,
  existing,
  type Question,
  type Reference,
  userCandidates,
  type ZoneAddress,
  zoneCandidates,
} from '#domain';
import {
  inOrganizations,
  matches,
  membersOf,
  merged,
  type Page,
  pageOf,
  type Paging,
  stored,
} from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './checks.dto.js';

type ReachedZone = Shape<dto.ReachedZone>;
type ReachingUser = Shape<dto.ReachingUser>;

type Reach<Target> = Target & Paging & { permission?: Reference };

export class Check extends DirectoryQuery<Question, Answer> {}
export class CheckBatch extends DirectoryQuery<{ checks: Question[] }, { results: Answer[] }> {}
export class ListZonesOfUser extends DirectoryQuery<Reach<{ user: Reference }>, Page<ReachedZone>> {}
export class ListUsersOfZone extends DirectoryQuery<Reach<ZoneAddress>, Page<ReachingUser>> {}

function checkOne({ view, caller }: Reading, question: Question): Promise<Answer> {
  return view.read(() => check(view, caller, question));
}

async function checkBatch(
  { view, caller }: Reading,
  { checks }: { checks: Question[] },
): Promise<{ results: Answer[] }> {
  return {
    results: await view.readEach(checks, (question, index) => check(view, caller, question, `checks[${index}].`)),
  };
}

async function listZonesOfUser(
  { view, caller }: Reading,
  query: Reach<{ user: Reference }>,
): Promise<Page<ReachedZone>> {
  const { user, permission, organizationIds } = await view.read(() => zoneCandidates(view, caller, query));
  return pageOf(view, stored(view, 'zones', query, inOrganizations(organizationIds)), query, (zone) => {
    const { id, name, organizationId } = zone;
    const organization = existing(view, 'organizations', organizationId);
    const { allowed, reason } = answer(view, caller, user, permission, { asked: 'zone', organization, zone });
    return allowed ? { id, name, organizationId, organization: organization.name, reason } : undefined;
  });
}

async function listUsersOfZone({ view, caller }: Reading, query: Reach<ZoneAddress>): Promise<Page<ReachingUser>> {
  const { place, permission, users } = await view.read(() => userCandidates(view, caller, query));
  const source =
    users === 'all'
      ? stored(view, 'users', query)
      : merged(
          membersOf(view, [users.membersOf], query),
          users.superusers.filter(({ username }) => matches(query, username)),
        );
  return pageOf(view, source, query, ({ id }) => {
    const user = existing(view, 'users', id);
    const { allowed, reason } = answer(view, caller, user, permission, place);
    return allowed ? { id, username: user.username, reason } : undefined;
  });
}

export const CHECK_QUERIES = [
  answeredBy(Check, checkOne),
  answeredBy(CheckBatch, checkBatch),
  answeredBy(ListZonesOfUser, listZonesOfUser),
  answeredBy(ListUsersOfZone, listUsersOfZone),
];
