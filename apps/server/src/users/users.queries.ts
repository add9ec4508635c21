import {
  existing,
  findVisibleUser,
  limitedActor,
  membershipsOf,
  type Reference,
  type Rows,
  seesProfile,
  visibleMemberships,
} from '#domain';
import { listed, matches, membersOf, merged, type Page, pageOf, type Paging, stored } from '../directory/paging.js';
import { actorOf, answeredBy, DirectoryQuery, type Reading } from '../directory/queries.js';
import { heldRoles } from '../organizations/organizations.queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './users.dto.js';

type User = Shape<dto.User>;
type UserDetails = Shape<dto.UserDetails>;

export class GetMe extends DirectoryQuery<object, UserDetails> {}
export class GetUser extends DirectoryQuery<{ user: Reference }, UserDetails> {}
export class ListUsers extends DirectoryQuery<Paging, Page<User>> {}

function present({ view, caller, personalData }: Reading, user: Rows['users']): User {
  const { id, username, enabled, superuser, homeId, password } = user;
  if (!seesProfile(view, caller, user)) return { id, username };
  return {
    id,
    username,
    enabled,
    superuser,
    fullName: user.fullName && personalData.open(id, 'fullName', user.fullName),
    email: user.email && personalData.open(id, 'email', user.email),
    home: homeId && existing(view, 'organizations', homeId).name,
    hasPassword: password !== null,
    mustChangePassword: password !== null && password !== 'permanent',
    version: user.version,
  };
}

async function details(reading: Reading, user: Rows['users']): Promise<UserDetails> {
  const { view, caller } = reading;
  const visible = await view.read(() => visibleMemberships(view, caller, user));
  const memberships = await view.readEach(visible, (membership) => ({
    organizationId: membership.organizationId,
    organization: existing(view, 'organizations', membership.organizationId).name,
    ...heldRoles({ directory: view, now: caller.now }, membership),
  }));
  return Object.assign(await view.read(() => present(reading, user)), { memberships });
}

async function getUser(reading: Reading, { user }: { user: Reference }): Promise<UserDetails> {
  const { view, caller } = reading;
  return details(reading, await view.read(() => findVisibleUser(view, caller, user)));
}

async function listUsers(reading: Reading, paging: Paging): Promise<Page<User>> {
  const { view, caller } = reading;
  const actor = limitedActor(caller);
  if (!actor) return pageOf(view, stored(view, 'users', paging), paging, (user) => present(reading, user));

  const own = await view.read(() => membershipsOf(view, actor.user).map(({ organizationId }) => organizationId));
  const source = merged(membersOf(view, own, paging), listed(matches(paging, actor.user.username) ? [actor.user] : []));
  return pageOf(view, source, paging, ({ id }) => present(reading, existing(view, 'users', id)));
}

export const USER_QUERIES = [
  answeredBy(GetMe, (reading) => details(reading, actorOf(reading).user)),
  answeredBy(GetUser, getUser),
  answeredBy(ListUsers, listUsers),
];
