import { setImmediate } from 'node:timers/promises';
import {
  type Actor,
  type Directory,
  DirectoryState,
  membershipsOf,
  type Rows,
  seesOrganization,
  seesProfile,
  seesUser,
  seesZonesOf,
  sightOfRemoteSystems,
  type Supplies,
  type User,
} from '#domain';
import type { ProjectedTable, Scan, View } from '#read-model';
import { inOrganizations } from '../directory/paging.js';
import { actorOf, type Reading } from '../directory/queries.js';

export interface Sight {
  readonly remoteSystems: boolean;
  organization(id: string): boolean;
  zonesOf(organizationId: string): boolean;
  user(user: User): boolean;
  profile(user: User): boolean;
}

/** What an export is made from: the directory at one revision, and how much of it to show. */
export interface Source {
  readonly state: Directory & Pick<DirectoryState, 'all'>;
  readonly sight: Sight;
  /** Grants that have ended by then are left out. */
  readonly now: number;
  /** May throw `Pending`. */
  readonly personalData: Pick<Supplies, 'open'>;
}

export function sightOf(directory: Directory, actor: Actor): Sight {
  return {
    remoteSystems: sightOfRemoteSystems(directory, actor) === 'all',
    organization: (id) => seesOrganization(directory, actor, id),
    zonesOf: (id) => seesZonesOf(directory, actor, id),
    user: (user) => seesUser(directory, actor, user),
    profile: (user) => seesProfile(directory, actor, user),
  };
}

const PAGE = 500;

async function copy(view: View, scan: Scan<ProjectedTable>, state: DirectoryState): Promise<void> {
  let after: string | undefined = '';
  while (after !== undefined) {
    const rows: Rows[ProjectedTable][] = await view.scan(scan, after, PAGE);
    for (const row of rows) state.put(scan.collection, row);
    after = rows.at(-1)?.id;
    await setImmediate();
  }
}

/** Reads the users, their access and the `more` collections a page at a time, all at the view's revision. */
export async function sourceOf(reading: Reading, more: readonly ProjectedTable[] = []): Promise<Source> {
  const { view, personalData } = reading;
  const actor = actorOf(reading);
  const state = new DirectoryState();
  const own = await view.read(() => membershipsOf(view, actor.user).map(({ organizationId }) => organizationId));
  await copy(view, { collection: 'memberships', within: inOrganizations(actor.user.superuser ? 'all' : own) }, state);
  for (const collection of ['users', 'organizations', 'roles', ...more] as const)
    await copy(view, { collection }, state);
  return { state, sight: sightOf(state, actor), now: actor.now, personalData };
}
