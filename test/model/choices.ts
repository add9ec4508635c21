import { PASSWORD } from '../support/stores.js';
import { byId, ROLES, zonesIn } from './world.js';

// Few names, so that they collide, come back after a deletion and are taken over after a rename.
const USERNAMES = ['admin', 'manager', 'ann', 'bob', 'me', '__proto__', 'c.1'];
const ORGANIZATIONS = ['Organization1', 'New York', 'Zürich', 'constructor'];
const ZONES = ['Zone1', 'Campus', 'Café'];
const PASSWORDS = [PASSWORD, 'another long passphrase', 'a third long passphrase'];

/** Choices that depend only on the seed and the world, so that a step can be replayed and its neighbours dropped. */
export function choices(world, seed) {
  let state = seed;
  function random() {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (Math.imul(state ^ (state >>> 15), 2246822519) >>> 0) / 2 ** 32;
  }
  const chance = (probability) => random() < probability;
  const oneOf = (items) => items[Math.floor(random() * items.length)];
  const spelling = (name) => oneOf([name, name, name.toUpperCase(), name.toLowerCase()]);
  const nameFrom = (pool) => spelling(oneOf(pool));

  /** Mostly one of `things`, by id or in some spelling; now and then a name or an id that may be gone. */
  function reference(things, pool) {
    if (things.length === 0 || chance(0.05)) return nameFrom(pool);
    if (world.deletedIds.length > 0 && chance(0.03)) return `id:${oneOf(world.deletedIds)}`;
    const thing = oneOf(things);
    return chance(0.25) ? `id:${thing.id}` : spelling(thing.name);
  }
  const organization = () => reference(world.organizations, ORGANIZATIONS);
  const user = () => reference(world.users, USERNAMES);

  return {
    chance,
    oneOf,
    spelling,
    user,
    organization,
    newUsername: () => nameFrom(USERNAMES),
    newOrganizationName: () => nameFrom(ORGANIZATIONS),
    newZoneName: () => nameFrom(ZONES),
    password: () => oneOf(PASSWORDS),
    role: () => spelling(oneOf([...Object.keys(ROLES), 'Manager'])),
    zone() {
      const home = byId(world.organizations, oneOf(world.zones).organization);
      const zone = reference(zonesIn(world, home.id), ZONES);
      return { organization: chance(0.9) ? reference([home], ORGANIZATIONS) : organization(), zone };
    },
    member() {
      const member = oneOf(world.members);
      if (!member || chance(0.2)) return { organization: organization(), user: user() };
      return {
        organization: reference([byId(world.organizations, member.organization)], ORGANIZATIONS),
        user: reference([byId(world.users, member.user)], USERNAMES),
      };
    },
  };
}
