import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { until } from '../support/until.js';
import { changesOfAccess, RARE_CHANGES } from './access-changes.js';
import { startCluster } from './cluster.js';
import { seeded } from './seeded.js';

const SEED = process.env.ZONEWARDEN_TEST_SEED ?? '1';
const MAIN = 'examples/subscriber/main.js';
const SERVER_KILLS = 3;
/** Writes go on until the log has each of these. */
const TYPES = `UserRenamed UserEnabled UserDisabled UserDeleted SuperuserGranted SuperuserRevoked OrganizationRenamed
  OrganizationDeleted MemberRemoved RolePermissionsSet RoleDeleted RoleRevoked RoleExpired ZoneRenamed ZoneMoved
  ZoneDeleted`.split(/\s+/);

/** One address for the servers, whose ports change when they start again. */
async function startBalancer(servers, random) {
  const balancer = createServer((socket) => {
    const { hostname, port } = new URL(random.pick(servers).address());
    if (!servers.some((server) => server.pid && server.address().endsWith(`:${port}`))) socket.destroy();
    else pipeline(socket, connect(Number(port), hostname), socket, () => socket.destroy());
  });
  await once(balancer.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => void balancer.close());
  return `http://127.0.0.1:${balancer.address().port}`;
}

function startSubscriber(file, env) {
  const child = spawn(process.execPath, [MAIN, 'follow', file], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close');
  afterTest(() => void child.kill('SIGKILL'));
  return {
    requireRunning() {
      if (child.exitCode !== null) throw new Error(`The subscriber ended by itself:\n${stderr}`);
    },
    async kill() {
      child.kill('SIGKILL');
      await ended;
      this.requireRunning();
    },
  };
}

async function viewersAccordingTo(admin) {
  const viewers = {};
  for (const { id, name, organization } of await admin.all('/v1/zones?consistency=full')) {
    const users = await admin.all(`/v1/organizations/${organization}/zones/id:${id}/users?permission=VIEW_ZONE`);
    viewers[`${organization}/${name}`] = users.map(({ username }) => username).sort();
  }
  return viewers;
}

jest.setTimeout(300_000);

it(`the example's copy ends equal to the service's answers (ZONEWARDEN_TEST_SEED=${SEED})`, async () => {
  const random = seeded(SEED);
  const { servers, readLog } = await startCluster();
  const { token } = await servers[0].admin.ok.post('/v1/service-keys', { name: 'copy', scopes: ['events'] });
  const env = { ZONEWARDEN_URL: await startBalancer(servers, random.branch('balancer')), ZONEWARDEN_TOKEN: token };
  const file = join(scratchFolder(), 'copy.json');
  const savedRevision = () => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).checkpoint.after : -1);
  let subscriber = startSubscriber(file, env);
  let isWriting = true;
  afterTest(() => void (isWriting = false));

  async function write(choices) {
    for (const change of changesOfAccess(choices)) {
      const server = choices.pick(servers);
      if (!isWriting) return;
      // Refusals and lost replies are fine: whatever the log took is what the copy must show.
      if (server.pid) await server.admin.request(...change).catch(() => undefined);
      await setTimeout(5);
    }
  }
  async function killSubscribers(choices) {
    while (isWriting) {
      await setTimeout(choices.between(200, 2000));
      await subscriber.kill();
      if (isWriting) subscriber = startSubscriber(file, env);
    }
  }
  async function killServers(choices) {
    for (const [method, ...request] of RARE_CHANGES) await servers[0].admin.ok[method.toLowerCase()](...request);
    for (let kills = 0; kills < SERVER_KILLS; kills++) {
      const before = savedRevision();
      await until('the copy has moved on', () => savedRevision() > before);
      await setTimeout(choices.between(0, 500));
      const victims = kills === 1 ? servers : [choices.pick(servers)];
      await Promise.all(victims.map((server) => server.kill().then(() => server.start())));
    }
    await until('every kind of change was made', async () => {
      const seen = new Set((await readLog()).flatMap(({ events }) => events.map(({ event }) => event.type)));
      return TYPES.every((type) => seen.has(type));
    });
    isWriting = false;
  }
  await Promise.all([write, write, write, killSubscribers, killServers].map((run, index) => run(random.branch(index))));
  subscriber = startSubscriber(file, env);

  // The answers are compared once no grant is about to end.
  const { admin } = servers[0];
  const head = await until('the copy is at the head, with no expiry to come', async () => {
    subscriber.requireRunning();
    const { head: revision } = await admin.ok.get('/v1/events?limit=1');
    if (savedRevision() !== revision) return undefined;
    const ends = readFileSync(file, 'utf8').match(/\d{4}-\d\d-\d\dT[\d:.]+Z/g) ?? [];
    return ends.every((end) => end.startsWith('2999') || Date.parse(end) < Date.now()) && revision;
  });
  const { revision, viewers } = JSON.parse(execFileSync(process.execPath, [MAIN, 'show', file], { encoding: 'utf8' }));
  expect(revision).toBeGreaterThanOrEqual(head);
  expect(viewers).toEqual(await viewersAccordingTo(admin));
  expect(new Set(Object.values(viewers).map(String)).size).toBeGreaterThan(1);
});
