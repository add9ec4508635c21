import {
  type Answer,
  answer,
  type Asked,
  check,
  existing,
  permissionToReach,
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

type Reach<Target> = Target & Paging & Asked;

export class Check extends DirectoryQuery<Question, Answer> {}
export class CheckBatch extends DirectoryQuery<{ checks: Question[] }, { results: Answer[] }> {}
export class ListZonesOfUser extends DirectoryQuery<Reach<{ user: Reference }>, Page<ReachedZone>> {}
export class ListUsersOfZone extends DirectoryQuery<Reach<ZoneAddress>, Page<ReachingUser>> {}

function checkOne({ view, builtIns, caller }: Reading, question: Question): Promise<Answer> {
  return view.read(() => check(view, builtIns, caller, question));
}

async function checkBatch(
  { view, builtIns, caller }: Reading,
  { checks }: { checks: Question[] },
): Promise<{ results: Answer[] }> {
  return {
    results: await view.readEach(checks, (question, index) =>
      check(view, builtIns, caller, question, `checks[${index}].`),
    ),
  };
}

async function listZonesOfUser(
  { view, builtIns, caller }: Reading,
  query: Reach<{ user: Reference }>,
): Promise<Page<ReachedZone>> {
  const permission = await view.read(() => permissionToReach(view, builtIns, query));
  const { user, organizationIds } = await view.read(() => zoneCandidates(view, caller, permission, query));
  return pageOf(view, stored(view, 'zones', query, inOrganizations(organizationIds)), query, (zone) => {
    const { id, name, organizationId } = zone;
    const organization = existing(view, 'organizations', organizationId);
    const { allowed, reason } = answer(view, caller, user, permission, { asked: 'zone', organization, zone });
    return allowed ? { id, name, organizationId, organization: organization.name, reason } : undefined;
  });
}

async function listUsersOfZone(
  { view, builtIns, caller }: Reading,
  query: Reach<ZoneAddress>,
): Promise<Page<ReachingUser>> {
  const permission = await view.read(() => permissionToReach(view, builtIns, query));
  const { place, users } = await view.read(() => userCandidates(view, caller, permission, query));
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
