import { path } from '../support/api.js';
import { DAY, HOUR } from '../support/clock.js';
import { PASSWORD } from '../support/stores.js';
import { byId, expiries, timeOf, zonesIn } from './world.js';

// Few names, so that they collide, come back after a deletion and are taken over after a rename.
const USERNAMES = ['admin', 'manager', 'ann', 'bob', 'me', '__proto__', 'c.1'];
const ORGANIZATIONS = ['Organization1', 'New York', 'Zürich', 'constructor'];
const ZONES = ['Zone1', 'Campus', 'Café'];
const ROLES = ['Auditor', 'Deputy', 'Übung', 'toString', 'Viewer'];
export const OPERATIONS = ['reports.read', 'Export Map', 'valueOf'];
export const REMOTE_SYSTEMS = ['Scout 1', 'Portal', 'Nord'];
const PASSWORDS = [PASSWORD, 'another long passphrase', 'a third long passphrase'];

export const zonePath = ({ organization, zone }) => path`/v1/organizations/${organization}/zones/${zone}`;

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
    nameFrom,
    reference,
    someOf: (items, probability) => items.filter(() => chance(probability)),
    user,
    organization,
    newUsername: () => nameFrom(USERNAMES),
    newOrganizationName: () => nameFrom(ORGANIZATIONS),
    newZoneName: () => nameFrom(ZONES),
    password: () => oneOf(PASSWORDS),
    remoteSystem: () => reference(world.remoteSystems, REMOTE_SYSTEMS),
    newRoleName: () => nameFrom(ROLES),
    role: () => (chance(0.15) ? spelling('Manager') : reference(world.roles, ROLES)),
    /** None, or a time that is often within a millisecond of now or of the end of another grant. */
    expiry() {
      if (chance(0.4)) return undefined;
      const other = oneOf(expiries(world));
      if (other && chance(0.5)) return timeOf(other + oneOf([-1, 0, 0, 1]));
      return timeOf(world.now + oneOf([0, 1, HOUR, 5 * HOUR, DAY, 3 * DAY]));
    },
    /** One that exists, of `holder` if they have any. */
    grant(holder?) {
      const all = world.members.flatMap((member) => member.grants.map(({ role }) => ({ ...member, role })));
      const grant = oneOf(all.filter((it) => it.user === holder?.id)) ?? oneOf(all);
      if (!grant) return { organization: organization(), user: user(), role: 'Viewer' };
      return {
        organization: `id:${grant.organization}`,
        user: byId(world.users, grant.user).name,
        role: `id:${grant.role}`,
      };
    },
    zone(wanted?) {
      if (wanted) return { organization: `id:${wanted.organization}`, zone: spelling(wanted.name) };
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
