import { outcome } from '../support/replies.js';
import { startCluster } from './cluster.js';
import { until, untilAvailable } from '../support/until.js';

const VIEWER = '/v1/organizations/Organization1/members/ann/roles/Viewer';
const QUESTION = { user: 'ann', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };

const eventsOf = (log) => log.flatMap(({ events }) => events.map(({ event }) => event));
const addAnn = ({ admin }) => admin.ok.post('/v1/users', { username: 'ann' });

/** Above zero only if the servers really raced. */
async function conflictsOf([a, b]) {
  return (await a.metric('append_conflicts_total')) + (await b.metric('append_conflicts_total'));
}

jest.setTimeout(300_000);

it('two servers that start at once on empty stores make one installation', async () => {
  const { servers, readLog } = await startCluster();
  const events = eventsOf(await readLog());
  const ofType = (wanted) => events.filter(({ type }) => type === wanted);
  expect(ofType('InstallationCreated')).toHaveLength(1);
  expect(ofType('PasswordSet').map(({ kind }) => kind)).toEqual(['factory', 'permanent']);
  expect(ofType('UserCreated').map(({ username }) => username)).toEqual(['admin', 'manager']);
  for (const { admin } of servers) {
    const ids = (await admin.all('/v1/users')).map(({ id }) => id);
    expect(ids.sort()).toEqual(
      ofType('UserCreated')
        .map(({ userId }) => userId)
        .sort(),
    );
  }
});

it('of two superusers who remove each other through different servers, exactly one wins, 200 times', async () => {
  const { servers } = await startCluster();
  const [home] = servers;
  const promote = (api, name) => api.ok.put(`/v1/users/${name}/superuser`);
  async function recruit(api, name) {
    const { token } = await home.addUser(api, name);
    await promote(api, name);
    return { name, token };
  }
  const demotion = {
    remove: (api, name) => api.delete(`/v1/users/${name}/superuser`),
    refusal: '403 forbidden',
    replace: (api, loser) => promote(api, loser.name).then(() => loser),
  };
  const disabling = {
    remove: (api, name) => api.patch(`/v1/users/${name}`, { enabled: false }),
    refusal: '401 unauthenticated',
    async replace(api, { name }) {
      await api.ok.patch(`/v1/users/${name}`, { enabled: true });
      return { name, token: (await home.signIn(name)).token };
    },
  };
  const deletion = {
    remove: (api, name) => api.delete(`/v1/users/${name}`),
    refusal: '401 unauthenticated',
    replace: (api, { name }) => recruit(api, name),
  };
  // The other two cost password hashes.
  const removals = [...Array(8).fill(demotion), disabling, deletion];

  const rivals = [{ name: 'admin', token: home.admin.token }, await recruit(home.admin, 'rival')];
  for (let round = 0; round < 200; round++) {
    const { remove, refusal, replace } = removals[round % removals.length];
    const apis = rivals.map(({ token }, side) => servers[side].as(token));
    // With both servers at the head, each finds its own removal in order, and only the log can stop one.
    await Promise.all(apis.map((api) => api.ok.get('/v1/me?consistency=full')));
    const sides = round % 3 === 0 ? [1, 0] : [0, 1];
    const replies = await Promise.all(sides.map((side) => remove(apis[side], rivals[1 - side].name)));
    const outcomes = replies.map(outcome);
    expect({ round, outcomes: outcomes.toSorted() }).toEqual({ round, outcomes: ['200', refusal] });

    const winner = sides[outcomes.indexOf('200')];
    const { token, name } = rivals[winner];
    const { items } = await servers[1 - winner].as(token).ok.get('/v1/users?consistency=full');
    expect(items.filter((user) => user.superuser && user.enabled).map((user) => user.username)).toEqual([name]);
    rivals[1 - winner] = await replace(home.as(token), rivals[1 - winner]);
  }
  for (const server of servers) server.admin = server.as(rivals[0].token);
  expect(await conflictsOf(servers)).toBeGreaterThan(0);
});

it('what one server has done counts at once on the other', async () => {
  const { servers } = await startCluster();
  await addAnn(servers[0]);
  for (let round = 0; round < 50; round++) {
    const [here, there] = round % 2 === 0 ? servers : servers.toReversed();
    const { token } =
      round % 5 === 0
        ? await here.signIn('admin')
        : await here.admin.ok.post('/v1/users/admin/keys', { name: `k${round}` });
    expect((await there.as(token).ok.get('/v1/me')).username).toBe('admin');

    for (const allowed of [true, false]) {
      const { revision } = await here.admin.ok[allowed ? 'put' : 'delete'](VIEWER);
      const answer = await there.admin.ok.post('/v1/check', { ...QUESTION, atLeast: revision });
      expect([answer.allowed, answer.revision]).toEqual([allowed, revision]);
    }
  }
});

it('a server that lags behind the log catches up before it revokes, refuses a token or answers atLeast', async () => {
  const env = { ZONEWARDEN_MAX_STALENESS_MS: '600000' };
  const { servers, readLog } = await startCluster({ ownLog: true, env });
  const [ahead, behind] = servers;
  await addAnn(ahead);

  /** Has `ahead` make a change that `behind` cannot have seen when it is sent the request. */
  async function whileLagging(change, request, hasArrived = () => true) {
    await untilAvailable(() => behind.admin.get('/v1/me?consistency=full'));
    behind.relay.hold();
    const changed = await change();
    let isAnswered = false;
    const reply = untilAvailable(() => request(changed)).finally(() => (isAnswered = true));
    await until('the request has arrived', async () => (await hasArrived()) || isAnswered);
    const seen = await behind.metric('log_revision');
    behind.relay.release();
    expect(seen).toBeLessThan((await readLog()).at(-1).revision);
    return { changed, reply: await reply };
  }

  for (let round = 0; round < 5; round++) {
    const { changed, reply } = await whileLagging(
      () => ahead.admin.ok.put(VIEWER),
      () => behind.admin.delete(VIEWER),
      () => behind.metric('commands_waiting'),
    );
    expect([reply.status, reply.body.revision]).toEqual([200, changed.revision + 1]);
    expect(eventsOf(await readLog()).at(-1).type).toBe('RoleRevoked');
    expect((await ahead.admin.ok.post('/v1/check', { ...QUESTION, consistency: 'full' })).allowed).toBe(false);
  }

  const signIn = await whileLagging(
    () => ahead.signIn('admin'),
    ({ token }) => behind.as(token).get('/v1/me'),
  );
  expect(outcome(signIn.reply)).toBe('200');

  await ahead.admin.ok.put(VIEWER);
  const { changed, reply } = await whileLagging(
    () => ahead.admin.ok.delete(VIEWER),
    ({ revision }) => behind.admin.post('/v1/check', { ...QUESTION, atLeast: revision }),
  );
  expect([reply.body.allowed, reply.body.revision]).toEqual([false, changed.revision]);
});

it.each([
  [8, 8],
  [16, 1],
])(
  'under steady writes from %i and %i clients, no server starves and no client sees a conflict',
  async (...clients) => {
    const EACH = 30;
    const { servers, readLog } = await startCluster();
    const writers = servers.flatMap((server, side) =>
      Array.from({ length: clients[side] }, () => ({ server, done: 0 })),
    );
    const acknowledged = [];
    const failures = [];

    // All keep writing until the slowest has had its share, so nobody gets a turn only because the others have finished.
    await Promise.all(
      writers.map(async (writer, number) => {
        while (failures.length === 0 && writers.some(({ done }) => done < EACH)) {
          const username = `u${number}-${writer.done++}`;
          const reply = await writer.server.admin.post('/v1/users', { username });
          if (reply.status === 201) acknowledged.push(username);
          else failures.push(`${writer.server.name}: ${outcome(reply)}`);
        }
      }),
    );
    expect(failures).toEqual([]);
    expect(Math.max(...writers.map(({ done }) => done))).toBeLessThan(20 * EACH);

    const created = eventsOf(await readLog()).filter(({ type }) => type === 'UserCreated');
    expect(created.map(({ username }) => username).sort()).toEqual(['admin', 'manager', ...acknowledged.sort()]);
    expect(await conflictsOf(servers)).toBeGreaterThan(0);
  },
);
