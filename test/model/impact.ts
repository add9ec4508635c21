import { byId, can, INSTALLATION_WIDE, membership, perOrganization } from './world.js';

/** Everything that anyone holds: installation-wide, in each organization, and in the zones with these ids. */
export function holdings(world, permissions, zoneIds) {
  const places = [
    { key: 'everywhere', asked: [...INSTALLATION_WIDE, 'BYPASS_ACCESS'] },
    ...world.organizations.map(({ id }) => ({ key: id, asked: permissions, organizationId: id })),
    ...world.zones
      .filter(({ id }) => zoneIds.includes(id))
      .map(({ id, name, organization }) => ({ key: id, asked: permissions, organizationId: organization, zone: name })),
  ];
  const held = new Map();
  for (const user of world.users) {
    for (const { key, asked, organizationId, zone } of places) {
      const organization = byId(world.organizations, organizationId)?.name ?? null;
      for (const permission of asked.filter((it) => can(world, user, it, organizationId))) {
        const entry = { userId: user.id, user: user.name, permission, organization, ...(zone && { zone }) };
        held.set(`${user.id} ${key} ${permission}`, { entry, organizationId });
      }
    }
  }
  return held;
}

function difference(before, after) {
  const permissions = perOrganization(before).filter((it) => perOrganization(after).includes(it));
  const zoneIds = [...before.zones, ...after.zones]
    .map(({ id }) => id)
    .filter((id) => byId(before.zones, id)?.organization !== byId(after.zones, id)?.organization);
  const [was, is] = [before, after].map((world) => holdings(world, permissions, zoneIds));
  const onlyIn = (one, other) => [...one].filter(([key]) => !other.has(key)).map(([, held]) => held);
  return { gained: onlyIn(is, was), lost: onlyIn(was, is) };
}

function kindOf({ zone, organization }) {
  if (zone) return 'impact in a zone';
  return organization ? 'impact in an organization' : 'impact everywhere';
}

/** A preview against what the command then did: it took the world from `before` to `after`, and the log `from` `to`. */
export function comparePreview({ status, body }, { before, after, actor, from, to }, seen) {
  const caller = byId(before.users, actor.id);
  const isShown = ({ entry, organizationId }) =>
    caller.superuser || (organizationId ? membership(before, caller, organizationId) : entry.userId === caller.id);
  const whole = difference(before, after);
  const [gained, lost] = [whole.gained, whole.lost].map((list) => list.filter(isShown).map(({ entry }) => entry));
  for (const held of [...whole.gained, ...whole.lost]) seen.add(isShown(held) ? kindOf(held.entry) : 'impact hidden');

  // A new user's id in a preview is not the one that they then get.
  const keyOf = ({ user, organization, zone, permission }) => JSON.stringify([user, organization, zone, permission]);
  const comparable = (entries) =>
    entries
      .map((entry) => ({ ...entry, userId: byId(before.users, entry.userId) ? entry.userId : 'new' }))
      .sort((a, b) => keyOf(a).localeCompare(keyOf(b)));
  const { events, impact, ...rest } = body;
  expect({
    status,
    ...rest,
    events: events.length,
    impact: { ...impact, gained: comparable(impact.gained), lost: comparable(impact.lost) },
  }).toEqual({
    status: 200,
    dryRun: true,
    revision: from,
    events: to - from,
    impact: {
      gained: comparable(gained),
      lost: comparable(lost),
      totals: { gained: gained.length, lost: lost.length },
    },
  });
}
