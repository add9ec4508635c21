import { isDeepStrictEqual } from 'node:util';
import { path } from '../support/api.js';
import { anyQuestion, compareReach, everyQuestion } from './agreement.js';
import { check, EVERYTHING, usersReaching, zonesReachedBy } from './answers.js';
import { choices } from './choices.js';
import { refusalAtTheDoor } from './commands/refusals.js';
import { holdings } from './impact.js';
import { byId, can, canSomewhere, find, membershipsOf, passTime, perOrganization, timeOf } from './world.js';

const DIFFS = 25;

/**
 * Each revision since the run began, with the world as the model had it. Of the trail this takes only the events' times
 * and where commands end: the model does not know when the service's timer recorded an expiry.
 */
function revisionsOf({ commands }, trail) {
  const endsCommand = ({ revision, commandId }) => trail[revision + 1]?.commandId !== commandId;
  return trail.slice(commands[0].revision).map((entry) => {
    const world = structuredClone(commands.findLast(({ revision }) => revision <= entry.revision).world);
    passTime(world, Date.parse(entry.time) - world.now);
    return { asOf: entry.revision, world, revision: trail.slice(0, entry.revision + 1).findLast(endsCommand).revision };
  });
}

function instantsOf({ instants }, trail) {
  return instants.map((world) => {
    const { revision } = trail.findLast(({ time }) => Date.parse(time) <= world.now);
    return { asOf: timeOf(world.now), world, revision };
  });
}

/** The last event up to `revision` that gave the user the role or the flag behind this reason. */
function grantBehind({ world, revision, trail }, user, { code, role, organization }) {
  if (code !== 'role' && code !== 'superuser') return undefined;
  const gives = ({ type, data }) =>
    code === 'superuser'
      ? type === 'SuperuserGranted'
      : type === 'RoleGranted' &&
        data.roleId === find(world.roles, role).id &&
        data.organizationId === find(world.organizations, organization).id;
  const entry = trail.findLast((it) => it.revision <= revision && it.data.userId === user.id && gives(it));
  return { revision: entry.revision, time: entry.time, actor: entry.actor?.username ?? null };
}

function withGrant(moment, user, reason) {
  const granted = grantBehind(moment, user, reason);
  return granted ? { ...reason, granted } : reason;
}

async function compareChecks(api, moment, pick) {
  const { asOf, world, revision } = moment;
  // In the middle of a command the answers are those of the revision before, which has had every question.
  const all = typeof asOf === 'number' && asOf !== revision ? [] : everyQuestion(world);
  const checks = [...all, ...Array.from({ length: 20 }, () => anyQuestion(world, pick))];
  const { results, ...rest } = await api.ok.post('/v1/check/batch', { checks, asOf });
  const rightAnswers = (question) =>
    check(world, EVERYTHING, question).map(({ allowed, reason }) => ({
      allowed,
      reason: withGrant(moment, find(world.users, question.user), reason),
    }));
  const disagreements = checks
    .map((question, index) => ({ question, service: results[index], model: rightAnswers(question) }))
    .filter(({ service, model }) => !model.some((answer) => isDeepStrictEqual(answer, service)));
  expect({ asOf, ...rest, disagreements }).toEqual({ asOf, revision, disagreements: [] });
}

async function compareLists(api, moment, pick) {
  const { asOf, world } = moment;
  const [user, zone, permission] = [world.users, world.zones, perOrganization(world)].map((all) => pick.oneOf(all));
  const query = `?permission=${permission}&asOf=${asOf}&limit=${pick.oneOf([2, 100, 100, 100])}`;
  const granted = (items, userOf) =>
    items.map((it) => ({ ...it, reasons: it.reasons.map((reason) => withGrant(moment, userOf(it), reason)) }));
  const organization = byId(world.organizations, zone.organization).name;
  await compareReach(
    api,
    path`/v1/users/${user.name}/zones` + query,
    granted(zonesReachedBy(world, EVERYTHING, user, permission), () => user),
  );
  await compareReach(
    api,
    path`/v1/organizations/${organization}/zones/${zone.name}/users` + query,
    granted(usersReaching(world, EVERYTHING, zone, permission), (it) => it),
  );
}

/** What was gained and lost between two worlds, in the organizations that `isManaged`, or everywhere. */
function changes(before, after, isManaged) {
  const moved = before.zones
    .filter(({ id, organization }) => (byId(after.zones, id)?.organization ?? organization) !== organization)
    .map(({ id }) => id);
  const isMember = (id) =>
    [before, after].some((world) => membershipsOf(world, { id }).some(({ organization }) => isManaged(organization)));
  const isShown = ({ entry, organizationId }) => !isManaged || (isManaged(organizationId) && isMember(entry.userId));
  // A permission that was deleted and defined again is another one.
  const [was, is] = [before, after].map(
    (world) =>
      new Map(
        [...holdings(world, perOrganization(world), moved)]
          .filter(([, held]) => isShown(held))
          .map(([key, { entry }]) => [`${key} ${find(world.permissions, entry.permission)?.id}`, entry]),
      ),
  );
  const onlyIn = (one, other) => [...one].filter(([key]) => !other.has(key)).map(([, entry]) => entry);
  return { gained: onlyIn(is, was), lost: onlyIn(was, is) };
}

async function compareDiff(api, from, to, isManaged?) {
  const list = `/v1/audit/diff?from=${from.asOf}&to=${to.asOf}&limit=3`;
  const items = await api.all(list);
  const { gained, lost } = changes(from.world, to.world, isManaged);
  const lines = (entries) => entries.map((entry) => JSON.stringify(entry, Object.keys(entry).sort())).sort();
  expect({
    list,
    users: items.map(({ id }) => id),
    gained: lines(items.flatMap((item) => item.gained)),
    lost: lines(items.flatMap((item) => item.lost)),
  }).toEqual({
    list,
    users: [...new Set([...gained, ...lost].map(({ userId }) => userId))].sort(),
    gained: lines(gained),
    lost: lines(lost),
  });
}

/** Asks about every revision and every instant of the run, and what changed between some of them. */
export async function comparePast(run, seed) {
  const { service, world, past } = run;
  const api = service.as((await run.overseer()).token);
  await run.recordExpiries();
  const trail = (await api.all('/v1/audit?limit=1000')).reverse();
  expect(trail.map(({ revision }) => revision)).toEqual([...trail.keys()]);

  const moments = [...revisionsOf(past, trail), ...instantsOf(past, trail)];
  for (const [index, moment] of moments.entries()) {
    const pick = choices(moment.world, seed + index);
    await compareChecks(api, { ...moment, trail }, pick);
    await compareLists(api, { ...moment, trail }, pick);
  }

  const pick = choices(world, seed);
  const managers = world.credentials
    .filter((credential) => credential.user && !refusalAtTheDoor(world, credential))
    .map(({ token, user }) => ({ token, user: byId(world.users, user) }))
    .filter(({ user }) => !user.superuser && canSomewhere(world, user, 'MANAGE_USERS'));
  for (let count = 0; count < DIFFS; count++) {
    const [from, to, manager] = [moments, moments, managers].map((all) => pick.oneOf(all));
    await compareDiff(api, from, to);
    if (!manager) continue;
    await compareDiff(service.as(manager.token), from, to, (id) => can(world, manager.user, 'MANAGE_USERS', id));
  }
}
