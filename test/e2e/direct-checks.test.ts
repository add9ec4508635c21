import { manualClock } from '../support/clock.js';
import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

// A check that needs no wait is answered before Nest. An address with a "?" always goes through Nest.

const clock = manualClock();
let service, admin, callers;

beforeAll(async () => {
  service = await startService({ clock: clock.now });
  ({ admin } = service);
  await foundTwoCities(service);
  await admin.ok.put('/v1/operations/reports.export', { permission: 'VIEW_ZONE' });
  await admin.ok.post('/v1/users', { username: 'fresh', password: PASSWORD });
  callers = {
    superuser: admin,
    Manager: await service.addUser(admin, 'maria', ['New York', 'Manager']),
    Viewer: await service.addUser(admin, 'ada', ['New York', 'Viewer']),
    'temporary password': await service.signIn('fresh'),
    'check key': (await serviceKey(['check'])).api,
    'metrics key': (await serviceKey(['metrics'])).api,
    'forged token': service.as(admin.token.slice(0, -4) + 'AAAA'),
    nobody: service.anonymous,
  };
});
afterAll(() => service.stop());

async function serviceKey(scopes, expiresAt?) {
  const { id, token } = await admin.ok.post('/v1/service-keys', { name: 'key', scopes, expiresAt });
  return { id, api: service.as(token) };
}

const answeredDirectly = async () =>
  Number(/^zonewarden_direct_checks_total (\d+)/m.exec(await admin.ok.get('/metrics'))[1]);
const question = { user: 'ada', permission: 'VIEW_ZONE', zone: 'New York/Campus' };

const QUESTIONS = [
  question,
  { ...question, user: 'ADA', zone: 'new york/CAMPUS' },
  { ...question, zone: 'London/Docklands' },
  { ...question, zone: 'New York/Nowhere' },
  { ...question, user: 'admin' },
  { ...question, user: 'né' },
  { user: 'ada', operation: 'reports.export', organization: 'New York' },
  { user: 'ada', permission: 'MANAGE_SYSTEM' },
  { ...question, permission: 'FLY' },
  { ...question, organization: 'London' },
  { ...question, user: 7 },
  { ...question, user: null },
  { ...question, user: 'a'.repeat(513) },
  { ...question, constructor: 'x' },
  { user: 'ada', permission: 'VIEW_ZONE' },
  { permission: 'NONE' },
];
const OPTIONS = [{ atLeast: 1 }, { atLeast: -1 }, { consistency: 'full' }, { consistency: 'bounded' }, { asOf: 3 }];
const REQUESTS = [
  ...QUESTIONS.flatMap((one) => [
    ['/v1/check', one],
    ['/v1/check/batch', { checks: [question, one] }],
  ]),
  ...OPTIONS.flatMap((option) => [
    ['/v1/check', { ...question, ...option }],
    ['/v1/check/batch', { checks: [question], ...option }],
  ]),
  ...[{ checks: [] }, { checks: [null] }, { checks: {} }, question].map((body) => ['/v1/check/batch', body]),
  ...['', '{', '[]', '{"__proto__": {}}', Buffer.from([0xff])].map((body) => ['/v1/check', body]),
  ...[{ 'content-type': 'text/plain' }, { 'if-match': '"1"' }, { 'idempotency-key': 'k' }].map((headers) => [
    '/v1/check',
    question,
    headers,
  ]),
];

it.each(['superuser', 'Manager', 'Viewer', 'temporary password', 'check key', 'metrics key', 'forged token', 'nobody'])(
  'answers %s exactly as Nest does',
  async (name) => {
    const send = async (path, body, more) => {
      const { status, headers, text } = await callers[name].post(path, body, { 'x-request-id': 'same', ...more });
      return { body, status, headers: { ...headers, date: undefined }, text };
    };
    const before = await answeredDirectly();
    const throughNest = [];
    for (const [path, body, headers] of REQUESTS) throughNest.push(await send(`${path}?`, body, headers));
    expect(await answeredDirectly()).toBe(before);

    for (const [n, [path, body, headers]] of REQUESTS.entries())
      expect(await send(path, body, headers)).toEqual(throughNest[n]);
    const needNoWait = throughNest.filter(
      ({ status, body }) => status === 200 && !body.asOf && body.consistency !== 'full',
    );
    expect((await answeredDirectly()) - before).toBe(needNoWait.length);
  },
);

/** Asks until the answer comes directly, makes the change, and gives the next reply. */
async function after(api, change) {
  await api.ok.post('/v1/check', question);
  const before = await answeredDirectly();
  expect((await api.ok.post('/v1/check', question)).allowed).toBe(true);
  expect(await answeredDirectly()).toBe(before + 1);
  await change();
  return api.post('/v1/check', question);
}

it('stops at once for a key that is revoked or runs out', async () => {
  const revoked = await serviceKey(['check']);
  expect(outcome(await after(revoked.api, () => admin.ok.delete(`/v1/service-keys/${revoked.id}`)))).toBe(
    '401 unauthenticated',
  );
  const ending = await serviceKey(['check'], clock.in(60_000));
  expect(outcome(await after(ending.api, () => clock.advance(60_000)))).toBe('401 unauthenticated');
});

it('stops at once when the route is disabled', async () => {
  const set = (permission) => admin.ok.put('/v1/operations/zonewarden.check', { permission });
  expect(outcome(await after(admin, () => set('NO_ACCESS')))).toBe('403 operation-disabled');
  await set('NONE');
});

it('denies at once when the role is revoked', async () => {
  const reply = await after(admin, () => admin.ok.delete(`${NEW_YORK}/members/ada/roles/Viewer`));
  expect(reply.body.allowed).toBe(false);
});
