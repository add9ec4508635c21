import { setTimeout } from 'node:timers/promises';
import { afterTest } from '../support/scratch.js';
import { until, untilAvailable } from '../support/until.js';

const WRITERS = 4;
const CHECKERS = 6;
/** Few, so that writers undo each other's changes and an old answer is soon a wrong one. */
const USERS = ['ann', 'bob', 'cyd'];
const ORGANIZATIONS = ['north', 'south'];

const roleRoute = ({ user, organization }) => `/v1/organizations/${organization}/members/${user}/roles/Viewer`;
const REQUESTS = {
  grant: (intent) => ['PUT', roleRoute(intent), undefined],
  revoke: (intent) => ['DELETE', roleRoute(intent), undefined],
  create: ({ user, organization }) => [
    'POST',
    '/v1/users',
    { username: user, grants: [{ organization, role: 'Viewer' }] },
  ],
};

async function populate([first, ...others]) {
  for (const name of ORGANIZATIONS) {
    await first.admin.ok.post('/v1/organizations', { name });
    await first.admin.ok.post(`/v1/organizations/${name}/zones`, { name: 'campus' });
  }
  for (const username of USERS) await first.admin.ok.post('/v1/users', { username });
  const { revision } = await first.admin.ok.get('/v1/me');
  for (const { admin } of others) await admin.ok.get(`/v1/me?atLeast=${revision}`);
  return revision;
}

/**
 * Writers and checkers that call the cluster's servers until `stop`, and record every request in `history`. They judge
 * nothing and abandon no request. A writer sends its change again, under the same key, until it gets a verdict.
 */
export async function startWorkload({ servers, keyring, maxStalenessMs, readReadModels }, random) {
  const startRevision = await populate(servers);
  const history = { startRevision, maxStalenessMs, writes: [], checks: [], faults: [], readModels: [] };
  const created = [];
  let latest = startRevision;
  let phase = 'running';

  async function record(list, server, facts, ...request) {
    const sent = { ...facts, server: server.name, pid: server.pid, sentAt: performance.now() };
    const reply = await server.admin.request(...request).catch((error) => ({ status: error.code, headers: {} }));
    const { status, body, headers } = reply;
    const call = { ...sent, answeredAt: performance.now(), status, body, retryAfter: headers['retry-after'] };
    list.push(call);
    if (status < 300) latest = Math.max(latest, body.revision);
    return call;
  }

  const running = (wanted) => (wanted.pid ? wanted : servers.find(({ pid }) => pid));

  async function write(name) {
    const { pick, between } = random.branch(name);
    for (let count = 0; phase === 'running'; count++) {
      const key = `${name}-${count}`;
      const action = pick(['grant', 'grant', 'revoke', 'revoke', 'create']);
      const intent = { action, user: action === 'create' ? key : pick(USERS), organization: pick(ORGANIZATIONS) };
      const facts = { key: keyring.digest(key), intent };
      if (action === 'create') created.push(intent);
      for (let attempt = between(0, 1); phase !== 'abandoned'; attempt++) {
        const server = running(servers[attempt % servers.length]);
        const request = [...REQUESTS[action](intent), { 'idempotency-key': key }];
        const { status } = await record(history.writes, server, facts, ...request);
        if (typeof status === 'number' && status !== 503) break;
        await setTimeout(50);
      }
      await setTimeout(between(0, 40));
    }
  }

  // Each keeps to one server and one demand, so that those who wait for a store do not keep the others from asking.
  async function check(number) {
    const { pick, between } = random.branch(`checker${number}`);
    const demand = [() => ({}), () => ({ atLeast: latest }), () => ({ consistency: 'full' })][number % 3];
    while (phase === 'running') {
      const usual = { user: pick(USERS), organization: pick(ORGANIZATIONS) };
      const { user, organization } = pick([usual, usual, usual, created.at(-between(1, 5)) ?? usual]);
      const freshness = demand();
      const body = { user, permission: 'VIEW_ZONE', zone: `${organization}/campus`, ...freshness };
      const server = running(servers[number % servers.length]);
      await record(history.checks, server, { user, organization, ...freshness }, 'POST', '/v1/check', body);
      await setTimeout(between(0, 30));
    }
  }

  /** Records the read models for the checker, once every server has seen them reach the head, and gives them. */
  async function sampleReadModels() {
    // Every command changes the trail, so reading it has them all projected.
    for (const { admin } of servers) await untilAvailable(() => admin.get('/v1/audit?limit=1&consistency=full'));
    const sample = await readReadModels();
    history.readModels.push(sample);
    return sample;
  }

  const clients = Promise.all([
    ...Array.from({ length: WRITERS }, (_, number) => write(`writer${number}`)),
    ...Array.from({ length: CHECKERS }, (_, number) => check(number)),
  ]);
  afterTest(() => (phase = 'abandoned'));

  return {
    history,
    /** Waits until every server has acknowledged writes and answered checks that were sent after this call. */
    progress(calls = 3) {
      const since = performance.now();
      const served = (list, { pid }) =>
        list.filter((call) => call.pid === pid && call.sentAt > since && call.status < 300).length >= calls;
      return until('every server serves writes and checks', () =>
        servers.every((server) => served(history.writes, server) && served(history.checks, server)),
      );
    },
    sampleReadModels,
    /** Lets the writers finish the changes that they have begun, and records the final read models. */
    async stop() {
      phase = 'finishing';
      await clients;
      await sampleReadModels();
    },
  };
}
