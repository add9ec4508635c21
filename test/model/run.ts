import { HOUR, manualClock } from '../support/clock.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { compareCredentials, compareWithModel } from './agreement.js';
import { choices } from './choices.js';
import { COMMANDS } from './commands/index.js';
import { codeOf, refusalAtTheDoor } from './commands/refusals.js';
import { comparePreview } from './impact.js';
import { brokenInvariants, gains } from './invariants.js';
import { opening } from './opening.js';
import { attemptOf, attemptsOf } from './steps.js';
import {
  BUILT_IN_ROLES,
  byId,
  countsAsSuperuser,
  dropWhatIsLost,
  expiries,
  find,
  newWorld,
  passTime,
} from './world.js';

const outcomeOf = ({ status, body }) => (status < 300 ? 'accepted' : body.code);

/** A new service and a new model, which take the same steps. `seen` gathers the outcomes that occur. */
export async function startRun(env, seen) {
  const clock = manualClock();
  const service = await startService({ env: { ZONEWARDEN_SESSION_MINUTES: '525600', ...env }, clock: clock.now });
  const idAt = async (path) => (await service.admin.ok.get(path)).id;
  const ids = {
    admin: await idAt('/v1/users/admin'),
    manager: await idAt('/v1/users/manager'),
    organization: await idAt('/v1/organizations/Organization1'),
    zone: await idAt('/v1/organizations/Organization1/zones/Zone1'),
  };
  for (const role of Object.keys(BUILT_IN_ROLES)) ids[role] = await idAt(`/v1/roles/${role}`);
  const world = newWorld({ ids, password: PASSWORD, token: service.admin.token, now: clock.now() });
  const transcript = [];
  const tried = new Set();
  let { revision } = await service.admin.ok.get('/v1/me');

  // The world after each command that recorded something, and at the end of each instant that the clock stood at.
  const past = { commands: [{ revision, world: structuredClone(world) }], instants: [] };

  // The service records an expiry by a timer, or before the next command. Until then a read's revision is not known.
  let expiriesArePending = false;

  function wait(ms) {
    if (ms > 0) past.instants.push(structuredClone(world));
    clock.advance(ms);
    const ended = passTime(world, ms);
    transcript.push(`${ms} ms pass, and ${ended} grants end`);
    revision += ended;
    expiriesArePending ||= ended > 0;
    if (ended > 0) seen.add('a grant ended');
  }

  async function perform(kind, credentialAtHand, input) {
    const { scene, refusals, atTheDoor } = attemptOf(world, kind, credentialAtHand, input);
    const command = COMMANDS[kind];
    const { actor, credential } = scene;
    const request = command.request(input);
    const [method, path, body, conditions] = request;
    // Keys leave receipts in the state, which snapshots must keep.
    const headers = { ...conditions, ...(kind === 'grantRole' && { 'idempotency-key': `key-${transcript.length}` }) };
    const send = (query) => service.as(credential?.token).request(method, path + query, body, headers);
    const preview = command.noPreview ? undefined : await send('?dryRun=true');
    const reply = await send('');
    const outcome = outcomeOf(reply);
    const who = credential ? `${actor?.name ?? 'nobody'} (${credential.channel ?? 'key'})` : 'anonymous';
    transcript.push(`${who} ${JSON.stringify(request)}: ${outcome}; the model: ${refusals.join(', ') || 'accepted'}`);

    expect(refusals.length > 0 ? refusals.map(codeOf) : ['accepted']).toContain(outcome);
    if (preview) expect({ preview: outcomeOf(preview) }).toEqual({ preview: outcome });
    if (refusals.length === 1) seen.add(refusals[0]);
    if (!atTheDoor) seen.add(`${kind} ${outcome === 'accepted' ? outcome : 'refused'}`);
    seen.add(outcome);
    // Lets the delay that follows a wrong password run out.
    if (outcome === 'invalid-credentials') wait(HOUR);
    if (outcome !== 'accepted') return;

    const before = structuredClone(world);
    command.apply(scene, input, reply.body);
    dropWhatIsLost(world);
    const changed = JSON.stringify(world) !== JSON.stringify(before);
    expect({ recorded: reply.body.revision > revision }).toEqual({ recorded: changed || !!command.alwaysRecords });
    if (preview)
      comparePreview(preview, { before, after: world, actor, from: revision, to: reply.body.revision }, seen);
    if (reply.body.revision > revision)
      past.commands.push({ revision: reply.body.revision, world: structuredClone(world) });
    revision = reply.body.revision;
    expiriesArePending = false;
    expect(brokenInvariants(world)).toEqual([]);
    if (actor) expect(gains(before, world, actor.id)).toEqual([]);
    await compareCredentials(service, before, world);
  }

  /** A superuser's sign-in, to see everything with. Makes one if the last step ended them all. */
  async function overseer() {
    const user = world.users.find(countsAsSuperuser);
    const working = world.credentials.find(
      (it) => !refusalAtTheDoor(world, it) && byId(world.users, it.user).superuser,
    );
    if (working) return working;
    const { name: username, password } = user;
    await perform('signIn', undefined, { username, password, channel: 'cli' });
    const credential = world.credentials.at(-1);
    if (user.temporary) {
      const change = { currentPassword: password, newPassword: `${password}, renewed` };
      await perform('changePassword', credential, change);
    }
    return credential;
  }

  /** Through a command that changes nothing. */
  const recordExpiries = async () =>
    perform('switchRoute', await overseer(), { operation: 'zonewarden.signIn', permission: 'NONE' });

  async function compare(seed, about) {
    const credential = await overseer();
    const reflected = expiriesArePending ? expect.any(Number) : revision;
    await compareWithModel({
      service,
      world,
      revision: reflected,
      overseer: credential,
      about,
      pick: choices(world, seed + 1),
    });
  }

  async function open(seed) {
    for (const [kind, input, actor = 'admin'] of opening(choices(world, seed), world)) {
      const credential = world.credentials.find(({ user }) => user === find(world.users, actor).id);
      if (kind === 'passTime') wait(input);
      else await perform(kind, credential, input);
    }
    await compare(seed, Object.keys(COMMANDS).join());
  }

  /** Mostly to the last millisecond of the next grant to end, and then over it. */
  async function letTimePass(seed) {
    const pick = choices(world, seed);
    const [next] = expiries(world);
    if (!next || pick.chance(0.25)) return wait(pick.oneOf([1, HOUR, 6 * HOUR]));
    wait(next - 1 - world.now);
    await compare(seed, 'passTime');
    return wait(1);
  }

  async function step({ kind, seed }) {
    if (kind === 'passTime') await letTimePass(seed);
    else
      for (const it of attemptsOf(world, { kind, seed }, tried)) await perform(it.kind, it.scene.credential, it.input);
    await compare(seed, kind);
  }

  return { service, clock, world, past, transcript, open, step, overseer, recordExpiries };
}
