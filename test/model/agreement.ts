import { isDeepStrictEqual } from 'node:util';
import { path } from '../support/api.js';
import { OPERATIONS } from './choices.js';
import { check, EVERYTHING, usersReaching, usersSeenBy, zonesReachedBy } from './answers.js';
import { codeOf, refusalAtTheDoor } from './commands/refusals.js';
import { compareConfigurations, compareDefinitions, compareZoneSettings } from './settings-agreement.js';
import { byId, canSomewhere, everyPermission, perOrganization, seesOrganization, seesZone, timeOf } from './world.js';

const byRole = (a, b) => a.role.localeCompare(b.role);
const inOrder = (items) => items.toSorted((a, b) => a.id.localeCompare(b.id));

/** `actual` if it is among the right ones, and otherwise one that is, for the comparison to show. */
const closest = (rightOnes, actual) => rightOnes.find((one) => isDeepStrictEqual(one, actual)) ?? rightOnes[0];

/** Each user and permission in each zone, in each organization and, where that is a question, in no place. */
export function everyQuestion(world) {
  const places = [
    ...world.zones.map(({ name, organization }) => ({
      zone: `${byId(world.organizations, organization).name}/${name}`,
    })),
    ...world.organizations.map(({ name }) => ({ organization: name })),
  ];
  return world.users.flatMap(({ name: user }) =>
    everyPermission(world).flatMap((permission) =>
      (perOrganization(world).includes(permission) ? places : [{}, places[0]]).map((it) => ({
        user,
        permission,
        ...it,
      })),
    ),
  );
}

function anyOperation(world, pick) {
  const changed = world.operations.filter(({ permission, declared }) => permission !== declared);
  if (pick.chance(0.3)) return pick.spelling(pick.oneOf(world.operations).name);
  return pick.chance(0.15) ? pick.nameFrom(OPERATIONS) : pick.spelling(pick.oneOf(changed)?.name ?? 'unregistered');
}

/** In any spelling or by id, and about things that may be gone. */
export function anyQuestion(world, pick) {
  const { organization, zone } = pick.zone();
  const place = pick.oneOf([{ organization }, { zone: zone.startsWith('id:') ? zone : `${organization}/${zone}` }]);
  const asked = pick.chance(0.5)
    ? { operation: anyOperation(world, pick) }
    : { permission: pick.oneOf([...everyPermission(world), ...perOrganization(world)]) };
  return { user: pick.user(), ...asked, ...place };
}

async function compareChecks({ world, revision, pick }, { api, asker }) {
  const random = Array.from({ length: 40 }, () => anyQuestion(world, pick));
  const checks = [...everyQuestion(world), ...random].filter((it) => check(world, asker, it) !== 'forbidden');
  const { results, ...rest } = await api.ok.post('/v1/check/batch', { checks });
  expect({ count: results.length, ...rest }).toEqual({ count: checks.length, revision });
  const disagreements = checks
    .map((question, index) => ({ question, service: results[index], model: check(world, asker, question) }))
    .filter(({ service, model }) => !model.some((answer) => isDeepStrictEqual(answer, service)));
  expect(disagreements).toEqual([]);

  for (const question of random.slice(0, 2)) {
    const { body } = await api.post('/v1/check', question);
    const model = check(world, asker, question);
    const expected =
      model === 'forbidden' ? model : { ...closest(model, { allowed: true, reason: body.reason }), revision };
    expect({ question, answer: body.code ?? body }).toEqual({ question, answer: expected });
  }
}

export async function compareReach(api, list, model) {
  if (typeof model === 'string') return expect([list, (await api.get(list)).body.code]).toEqual([list, model]);
  const items = (await api.all(list)).map(({ id, name, username, reason }) => ({ id, name: name ?? username, reason }));
  const expected = model.map(({ reasons, ...it }) => ({ ...it, reason: closest(reasons, byId(items, it.id)?.reason) }));
  return expect([list, inOrder(items)]).toEqual([list, inOrder(expected)]);
}

async function compareReachLists({ world, pick }, { api, asker }, { users, zones }) {
  const anyPermission = () => pick.oneOf(pick.chance(0.7) ? perOrganization(world) : everyPermission(world));
  const query = (permission) => `?permission=${permission}&limit=${pick.oneOf([2, 100, 100, 100])}`;
  for (const user of users) {
    const permission = anyPermission();
    const list = path`/v1/users/${user.name}/zones` + query(permission);
    await compareReach(api, list, zonesReachedBy(world, asker, user, permission));
  }
  for (const zone of zones) {
    const permission = anyPermission();
    const list = path`/v1/organizations/id:${zone.organization}/zones/${zone.name}/users` + query(permission);
    await compareReach(api, list, usersReaching(world, asker, zone, permission));
  }
}

/** Users, organizations and zones as the asker sees them, and the members of `organizations`. */
async function compareDirectory({ world }, { api, asker }, organizations) {
  async function compare(list, model) {
    const items = await api.all(list);
    for (const item of items) {
      delete item.version;
      item.roles?.sort();
      item.expiring?.sort(byRole);
    }
    expect([list, inOrder(items)]).toEqual([list, inOrder(model)]);
  }
  const isSeen = (organization) => seesOrganization(world, asker, organization);

  await compare('/v1/users', usersSeenBy(world, asker));
  await compare('/v1/organizations', world.organizations.filter(isSeen));
  if (canSomewhere(world, asker, 'VIEW_ZONE')) {
    const zones = world.zones.filter((zone) => seesZone(world, asker, zone));
    const listed = ({ id, name, description, isDefault, organization: organizationId }) => {
      const organization = byId(world.organizations, organizationId).name;
      return { id, name, description, isDefault, organizationId, organization };
    };
    await compare('/v1/zones', zones.map(listed));
  }
  for (const { id } of organizations.filter(isSeen)) {
    const members = world.members
      .filter(({ organization }) => organization === id)
      .map(({ user, grants }) => {
        const { name: username, home } = byId(world.users, user);
        const held = grants.map(({ role, until }) => ({
          role: byId(world.roles, role).name,
          expiresAt: timeOf(until),
        }));
        const expiring = held.filter(({ expiresAt }) => expiresAt).sort(byRole);
        const roles = held.map(({ role }) => role).sort();
        return { id: user, username, roles, ...(expiring.length > 0 && { expiring }), guest: home !== id };
      });
    await compare(`/v1/organizations/id:${id}/members`, members);
  }
}

async function compareNetworks({ api }, { id, organization, known }) {
  const { networks } = await api.ok.get(`/v1/organizations/id:${organization}/zones/id:${id}`);
  expect(networks).toEqual({ known, eligible: [], internal: [], avoid: [] });
}

/** Tries each credential that a command has issued, ended, stopped or brought back. */
export async function compareCredentials(service, before, world) {
  const standing = (world, index) =>
    world.credentials[index] && codeOf(refusalAtTheDoor(world, world.credentials[index]) ?? 'accepted');
  for (const [index, { token }] of world.credentials.entries()) {
    if (standing(before, index) === standing(world, index)) continue;
    const { status, body } = await service.as(token).get('/v1/roles');
    expect([index, status === 200 ? 'accepted' : body.code]).toEqual([index, standing(world, index)]);
  }
}

/**
 * Asks about everything as a superuser, and about a sample as a limited user and with a service key. Lists that seldom
 * change are compared in full after the kinds of command that are `about` them, and otherwise now and then.
 */
export async function compareWithModel({ service, overseer, about = '', ...moment }) {
  const { world, pick } = moment;
  const callerOf = ({ token, user }) => ({
    api: service.as(token),
    asker: user ? byId(world.users, user) : EVERYTHING,
  });
  const working = world.credentials.filter((it) => !refusalAtTheDoor(world, it, { scope: 'check' })).map(callerOf);
  const superuser = callerOf(overseer);
  const serviceKey = pick.chance(0.3) && working.find(({ asker }) => asker === EVERYTHING);
  const limited = pick.oneOf(working.filter(({ asker }) => !asker.superuser));

  await compareDirectory(moment, superuser, world.organizations);
  await compareNetworks(superuser, pick.oneOf(world.zones));
  await compareChecks(moment, serviceKey || superuser);
  await compareReachLists(moment, serviceKey || superuser, {
    users: pick.someOf(world.users, 0.4),
    zones: pick.someOf(world.zones, 0.5),
  });

  const isDue = (subject) => subject.test(about) || pick.chance(0.15);
  if (isDue(/(create|edit|rename|delete)Role|Permission|Operation|Route/))
    await compareDefinitions(world, limited ?? superuser);
  if (isDue(/Collector|RemoteSystem|Zone/)) {
    for (const caller of [superuser, limited ?? superuser]) await compareZoneSettings(moment, caller);
  }
  if (isDue(/Configuration|Zone/)) {
    for (const owner of new Set(world.configurations.map(({ owner }) => owner))) {
      const caller = working.find(({ asker }) => asker.id === owner);
      if (caller) await compareConfigurations(world, caller);
    }
  }
  if (!limited) return;
  await compareDirectory(moment, limited, [pick.oneOf(world.organizations)]);
  await compareChecks(moment, limited);
  const sample = { users: [limited.asker, pick.oneOf(world.users)], zones: [pick.oneOf(world.zones)] };
  await compareReachLists(moment, limited, sample);
}
