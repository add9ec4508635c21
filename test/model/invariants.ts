import {
  byId,
  carriable,
  collectorsIn,
  configurationsOf,
  countsAsSuperuser,
  everyPermission,
  heldUntil,
  isTaken,
  membership,
  zonesIn,
} from './world.js';

// These are asked of the model, and hold for the service because it is then compared with the model.

const areUnique = (things) => things.every((thing) => !isTaken(things, thing.name, thing));

const INVARIANTS = {
  'a superuser can sign in': ({ users }) => users.some(countsAsSuperuser),
  'the default organization and zone exist': ({ organizations, zones }) =>
    [organizations, zones].every((things) => things.filter(({ isDefault }) => isDefault).length === 1),
  'names are unique': (world) =>
    [
      world.users,
      world.organizations,
      world.roles,
      world.permissions,
      world.operations,
      world.remoteSystems,
      ...world.organizations.map(({ id }) => zonesIn(world, id)),
      ...world.zones.map((zone) => collectorsIn(world, zone)),
      ...world.users.map((user) => configurationsOf(world, user)),
    ].every(areUnique),
  'ids are never reused': ({ users, organizations, zones, deletedIds }) => {
    const ids = [...users, ...organizations, ...zones].map(({ id }) => id).concat(deletedIds);
    return new Set(ids).size === ids.length;
  },
  'every zone is in an organization': ({ zones, organizations }) =>
    zones.every((zone) => byId(organizations, zone.organization)),
  'a membership joins a user and an organization': ({ members, users, organizations }) =>
    members.every((member) => byId(users, member.user) && byId(organizations, member.organization)),
  'nothing in use is gone': (world) =>
    world.members.every(({ grants }) => grants.every(({ role }) => byId(world.roles, role))) &&
    world.roles.every(({ permissions }) => permissions.every((it) => carriable(world).includes(it))) &&
    world.operations.every(({ permission }) => everyPermission(world).includes(permission)) &&
    world.collectors.every(({ remoteSystem }) => remoteSystem === null || byId(world.remoteSystems, remoteSystem)),
  'no built-in operation is loosened, and no essential one disabled': ({ operations }) =>
    operations.every(
      ({ declared, permission, essential }) =>
        !declared || permission === declared || (permission === 'NO_ACCESS' && !essential),
    ),
  'a user is a member of their home': (world) =>
    world.users.every((user) => user.home === null || membership(world, user, user.home)),
};

export const brokenInvariants = (world) => Object.keys(INVARIANTS).filter((name) => !INVARIANTS[name](world));

/** What the user holds after a command and did not before, or holds for longer, of what was there before. */
export function gains(before, after, userId) {
  return ['organizations', 'zones'].flatMap((kind) =>
    before[kind]
      .filter(({ id }) => byId(after[kind], id))
      .flatMap(({ id, name }) => {
        const until = (world, permission) =>
          heldUntil(world, byId(world.users, userId), permission, byId(world[kind], id).organization ?? id);
        return everyPermission(before)
          .filter((permission) => until(after, permission) > until(before, permission))
          .map((permission) => `${permission} in ${name}`);
      }),
  );
}
