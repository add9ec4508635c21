import { HOUR, manualClock } from '../support/clock.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { compareCredentials, compareWithModel } from './agreement.js';
import { choices } from './choices.js';
import { COMMANDS } from './commands/index.js';
import { codeOf, refusalAtTheDoor } from './commands/refusals.js';
import { brokenInvariants, gains } from './invariants.js';
import { opening } from './opening.js';
import { attemptOf, attemptsOf } from './steps.js';
import { byId, countsAsSuperuser, find, newWorld } from './world.js';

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
  const world = newWorld({ ids, password: PASSWORD, token: service.admin.token });
  const transcript = [];
  const tried = new Set();
  let { revision } = await service.admin.ok.get('/v1/me');

  async function perform({ kind, scene, input, refusals, atTheDoor }) {
    const command = COMMANDS[kind];
    const { actor, credential } = scene;
    const request = command.request(input);
    const [method, path, body] = request;
    // Keys leave receipts in the state, which snapshots must keep.
    const headers = kind === 'grantRole' ? { 'idempotency-key': `key-${transcript.length}` } : {};
    const reply = await service.as(credential?.token).request(method, path, body, headers);
    const outcome = reply.status < 300 ? 'accepted' : reply.body.code;
    const who = credential ? `${actor?.name ?? 'nobody'} (${credential.channel ?? 'key'})` : 'anonymous';
    transcript.push(`${who} ${JSON.stringify(request)}: ${outcome}; the model: ${refusals.join(', ') || 'accepted'}`);

    expect(refusals.length > 0 ? refusals.map(codeOf) : ['accepted']).toContain(outcome);
    if (!atTheDoor) seen.add(`${kind} ${outcome === 'accepted' ? outcome : 'refused'}`);
    seen.add(outcome);
    // Lets the delay that follows a wrong password run out.
    if (outcome === 'invalid-credentials') clock.advance(HOUR);
    if (outcome !== 'accepted') return;

    const before = structuredClone(world);
    command.apply(scene, input, reply.body);
    const changed = JSON.stringify(world) !== JSON.stringify(before);
    expect({ recorded: reply.body.revision > revision }).toEqual({ recorded: changed || !!command.alwaysRecords });
    revision = reply.body.revision;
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
    await perform(attemptOf(world, 'signIn', undefined, { username, password, channel: 'cli' }));
    const credential = world.credentials.at(-1);
    if (user.temporary) {
      const change = { currentPassword: password, newPassword: `${password}, renewed` };
      await perform(attemptOf(world, 'changePassword', credential, change));
    }
    return credential;
  }

  async function open(seed) {
    for (const [kind, input, actor = 'admin'] of opening(choices(world, seed))) {
      const credential = world.credentials.find(({ user }) => user === find(world.users, actor).id);
      await perform(attemptOf(world, kind, credential, input));
    }
  }

  async function step({ kind, seed }) {
    for (const attempt of attemptsOf(world, { kind, seed }, tried)) await perform(attempt);
    const credential = await overseer();
    await compareWithModel({ service, world, revision, overseer: credential, pick: choices(world, seed + 1) });
  }

  return { service, clock, world, transcript, open, step, overseer };
}
