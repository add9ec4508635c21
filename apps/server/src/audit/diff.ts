import {
  type Cell,
  type Era,
  type Held,
  heldIn,
  lacking,
  limitedActor,
  managesUsersOf,
  membershipsOf,
  organizationsWith,
  type Permission,
  PERMISSIONS,
  type Row,
  seesZonesOf,
  type Spot,
} from '#domain';
import { trailId, trailRevision, type View } from '#read-model';
import { allOf, membersOf, merged, type Page, pageOf, type Paging, type Source, stored } from '../directory/paging.js';
import type { Point, Reading } from '../directory/queries.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './audit.dto.js';
import { eraAt } from './past.js';
import { trailRows } from './trail-search.js';

export type AccessChange = Shape<dto.AccessChange>;
export type DiffQuery = Paging & { from: Point; to: Point };

interface Side extends Era {
  readonly directory: View;
  readonly permissions: readonly Permission[];
  readonly organizationIds: readonly string[];
}

async function sideAt(reading: Reading, point: Point, field: string): Promise<Side> {
  const era = await eraAt(reading, point, field);
  const custom = await allOf(stored(era.directory, 'permissions', {}));
  const organizations = await allOf(stored(era.directory, 'organizations', {}));
  return {
    ...era,
    permissions: [...Object.values(PERMISSIONS), ...custom],
    organizationIds: organizations.map(({ id }) => id),
  };
}

/** The zones that both sides have, in different organizations. Access to any other follows its organization. */
async function movedZones(view: View, sides: readonly Side[]): Promise<Spot[]> {
  const [early = 0, late = 0] = sides.map(({ directory }) => directory.revision).sort((a, b) => a - b);
  const rows = trailRows(view, 'type', ['ZoneMoved']);
  const moves = await allOf(async (after, limit) =>
    (await rows(after || trailId(late + 1), limit)).filter(({ id }) => trailRevision(id) > early),
  );
  const spots = await view.readEach([...new Set(moves.flatMap(({ zoneId }) => zoneId ?? []))], (id): Spot[] => {
    const [one, other] = sides.map(({ directory }) => directory.get('zones', id)?.organizationId);
    return one && other && one !== other ? [{ kind: 'zone', id }] : [];
  });
  return spots.flat();
}

function organizationsOf({ directory, organizationIds }: Side, id: string): readonly string[] {
  return directory.get('users', id)?.superuser
    ? organizationIds
    : membershipsOf(directory, { id }).map(({ organizationId }) => organizationId);
}

/** Compares each user's access at two moments. A Manager gets their organizations' members, and what changed there. */
export async function diffAccess(reading: Reading, query: DiffQuery): Promise<Page<AccessChange>> {
  const { view, caller } = reading;
  const from = await sideAt(reading, query.from, 'from');
  const to = await sideAt(reading, query.to, 'to');
  const zones = await movedZones(view, [from, to]);
  const actor = limitedActor(caller);
  const managed = actor && (await view.read(() => organizationsWith(view, actor, PERMISSIONS.MANAGE_USERS)));
  const usersOf = ({ directory }: Side): Source<Row> =>
    managed ? membersOf(directory, managed, {}) : stored(directory, 'users', {});
  // A superuser is compared in every organization. Read one at a time, each would start that comparison anew.
  for (const { directory, organizationIds } of [from, to])
    await view.readEach(organizationIds, (id) => directory.get('organizations', id));

  // Left out before comparing. Otherwise a moved zone would tell who held what in the organization at its other end.
  const shown = (side: Side, cell: Cell): Held[] =>
    heldIn(side, cell, side.permissions).filter(
      ({ organizationId = null, access }) =>
        managesUsersOf(view, caller, organizationId) &&
        (access.zone === undefined || seesZonesOf(view, caller, organizationId ?? '')),
    );
  return pageOf(view, merged(usersOf(from), usersOf(to)), query, ({ id }) => {
    const organizationIds = new Set([...organizationsOf(from, id), ...organizationsOf(to, id)]);
    const spots: Spot[] = [
      { kind: 'installation', id: '' },
      ...Array.from(organizationIds, (id): Spot => ({ kind: 'organization', id })),
      ...zones,
    ];
    const surveys = spots.map((spot) => {
      const cell: Cell = { userId: id, spot };
      return { before: shown(from, cell), after: shown(to, cell) };
    });
    const gained = surveys.flatMap(({ before, after }) => lacking(before, after)).map(({ access }) => access);
    const lost = surveys.flatMap(({ before, after }) => lacking(after, before)).map(({ access }) => access);
    const username = (gained[0] ?? lost[0])?.user;
    return username === undefined ? undefined : { id, username, gained, lost };
  });
}
