import {
  type Answer,
  answer,
  type Asked,
  check,
  existing,
  type Inquiry,
  permissionToReach,
  type Question,
  type Reference,
  userCandidates,
  type ZoneAddress,
  zoneCandidates,
} from '#domain';
import type { View } from '#read-model';
import { eraAt, grantAt } from '../audit/past.js';
import {
  inOrganizations,
  listed,
  matches,
  membersOf,
  merged,
  type Page,
  pageOf,
  type Paging,
  stored,
} from '../directory/paging.js';
import { answeredBy, DirectoryQuery, type Point, type Reader, type Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './checks.dto.js';

type ReachedZone = Shape<dto.ReachedZone>;
type ReachingUser = Shape<dto.ReachingUser>;

type Past<Input> = Input & { asOf?: Point };
type Reach<Target> = Past<Target & Paging & Asked>;

export class Check extends DirectoryQuery<Past<Question>, Answer> {}
export class CheckBatch extends DirectoryQuery<Past<{ checks: Question[] }>, { results: Answer[] }> {}
export class ListZonesOfUser extends DirectoryQuery<Reach<{ user: Reference }>, Page<ReachedZone>> {}
export class ListUsersOfZone extends DirectoryQuery<Reach<ZoneAddress>, Page<ReachingUser>> {}

export type Asking = Inquiry & { readonly directory: View };

export function aboutThePresent({ view, caller, builtIns }: Reading): Asking {
  return { caller, builtIns, present: view, directory: view, now: caller.now };
}

/** Answers about the present, or about the moment that `asOf` names. */
export function inquiring<Input, Reply>(
  reader: (inquiry: Asking, input: Input) => Promise<Reply>,
): Reader<Past<Input>, Reply> {
  return async (reading, input) => {
    const inquiry = aboutThePresent(reading);
    if (!input.asOf) return reader(inquiry, input);
    const era = await eraAt(reading, input.asOf, 'asOf');
    const reply = await reader({ ...inquiry, ...era, grantAt: (revision) => grantAt(reading, revision) }, input);
    return { ...reply, revision: era.directory.revision };
  };
}

function checkOne(inquiry: Asking, question: Question): Promise<Answer> {
  return inquiry.directory.read(() => check(inquiry, question));
}

async function checkBatch(inquiry: Asking, { checks }: { checks: Question[] }): Promise<{ results: Answer[] }> {
  return {
    results: await inquiry.directory.readEach(checks, (question, index) =>
      check(inquiry, question, `checks[${index}].`),
    ),
  };
}

async function listZonesOfUser(inquiry: Asking, query: Reach<{ user: Reference }>): Promise<Page<ReachedZone>> {
  const view = inquiry.directory;
  const permission = await view.read(() => permissionToReach(inquiry, query));
  const { user, organizationIds } = await view.read(() => zoneCandidates(inquiry, permission, query));
  return pageOf(view, stored(view, 'zones', query, inOrganizations(organizationIds)), query, (zone) => {
    const { id, name, organizationId } = zone;
    const organization = existing(view, 'organizations', organizationId);
    const { allowed, reason } = answer(inquiry, user, permission, { asked: 'zone', organization, zone });
    return allowed ? { id, name, organizationId, organization: organization.name, reason } : undefined;
  });
}

async function listUsersOfZone(inquiry: Asking, query: Reach<ZoneAddress>): Promise<Page<ReachingUser>> {
  const view = inquiry.directory;
  const permission = await view.read(() => permissionToReach(inquiry, query));
  const { place, users } = await view.read(() => userCandidates(inquiry, permission, query));
  const source =
    users === 'all'
      ? stored(view, 'users', query)
      : merged(
          membersOf(view, [users.membersOf], query),
          listed(users.superusers.filter(({ username }) => matches(query, username))),
        );
  return pageOf(view, source, query, ({ id }) => {
    const user = existing(view, 'users', id);
    const { allowed, reason } = answer(inquiry, user, permission, place);
    return allowed ? { id, username: user.username, reason } : undefined;
  });
}

export const CHECK_QUERIES = [
  answeredBy(Check, inquiring(checkOne)),
  answeredBy(CheckBatch, inquiring(checkBatch)),
  answeredBy(ListZonesOfUser, inquiring(listZonesOfUser)),
  answeredBy(ListUsersOfZone, inquiring(listUsersOfZone)),
];
