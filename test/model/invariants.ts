import { byId, can, countsAsSuperuser, isTaken, membership, PERMISSIONS, zonesIn } from './world.js';

// These are asked of the model, and hold for the service because it is then compared with the model.

const areUnique = (things) => things.every((thing) => !isTaken(things, thing.name, thing));

const INVARIANTS = {
  'a superuser can sign in': ({ users }) => users.some(countsAsSuperuser),
  'the default organization and zone exist': ({ organizations, zones }) =>
    [organizations, zones].every((things) => things.filter(({ isDefault }) => isDefault).length === 1),
  'names are unique': (world) =>
    [world.users, world.organizations, ...world.organizations.map(({ id }) => zonesIn(world, id))].every(areUnique),
  'ids are never reused': ({ users, organizations, zones, deletedIds }) => {
    const ids = [...users, ...organizations, ...zones].map(({ id }) => id).concat(deletedIds);
    return new Set(ids).size === ids.length;
  },
  'every zone is in an organization': ({ zones, organizations }) =>
    zones.every((zone) => byId(organizations, zone.organization)),
  'a membership joins a user and an organization': ({ members, users, organizations }) =>
    members.every((member) => byId(users, member.user) && byId(organizations, member.organization)),
  'a user is a member of their home': (world) =>
    world.users.every((user) => user.home === null || membership(world, user, user.home)),
};

export const brokenInvariants = (world) => Object.keys(INVARIANTS).filter((name) => !INVARIANTS[name](world));

/** What the user can do after a command and could not before, in the places that were there before. */
export function gains(before, after, userId) {
  const gained = [];
  for (const kind of ['organizations', 'zones']) {
    for (const { id, name } of before[kind].filter((place) => byId(after[kind], place.id))) {
      const holds = (world, permission) =>
        can(world, byId(world.users, userId), permission, byId(world[kind], id).organization ?? id);
      for (const permission of PERMISSIONS) {
        if (holds(after, permission) && !holds(before, permission)) gained.push(`${permission} in ${name}`);
      }
    }
  }
  return gained;
}
