import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

const ZONES = '/v1/organizations/Organization1/zones';
const QUESTION = { user: 'admin', permission: 'NONE' };
const MIB = 1024 * 1024;

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
});

function expectRefusal(reply, expected, limit) {
  expect([complaint(reply), reply.body.detail]).toEqual([expected, expect.stringMatching(limit)]);
}

describe('a request body', () => {
  it('holds 1 MiB', async () => {
    const ofSize = (bytes) => admin.post('/v1/check', JSON.stringify(QUESTION).padEnd(bytes));
    expect(outcome(await ofSize(MIB))).toBe('200');
    expectRefusal(await ofSize(MIB + 1), '413 too-large', /1 MiB/);
  });

  it('nests 32 deep', async () => {
    const ofDepth = (depth) =>
      admin.post('/v1/organizations', `{"name":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`);
    expect(complaint(await ofDepth(32))).toBe('400 invalid-request: name');
    for (const depth of [33, 200_000]) expectRefusal(await ofDepth(depth), '400 invalid-request: body', /32/);
  });

  it('does not count brackets in a string as nesting', async () => {
    expect(outcome(await admin.post('/v1/organizations', { name: `"${'[{'.repeat(40)}` }))).toBe('201');
  });

  it('full of faults gets a reply that is smaller than itself', async () => {
    const unknown = Object.fromEntries(Array.from({ length: 50_000 }, (_, n) => [`k${n}`, 0]));
    for (const [path, body] of [
      ['/v1/organizations', unknown],
      ['/v1/users', { username: 'many', grants: Array(100_000).fill({}) }],
    ]) {
      const reply = await admin.post(path, body);
      expect(outcome(reply)).toBe('400 invalid-request');
      expect(reply.text.length).toBeLessThan(JSON.stringify(body).length);
    }
  });
});

it('takes 1,000 checks in a batch', async () => {
  const batchOf = (count) => admin.post('/v1/check/batch', { checks: Array(count).fill(QUESTION) });
  expect((await batchOf(1000)).body.results).toHaveLength(1000);
  expectRefusal(await batchOf(1001), '400 invalid-request: checks', /1,?000/);
});

it.each(['1001', '0', '-1', '1.5', 'ten', ''])('refuses the page size %j', async (limit) => {
  expectRefusal(await admin.get(`/v1/users?limit=${limit}`), '400 invalid-request: limit', /1,?000/);
});

describe.each([
  ['an organization', '/v1/organizations', {}],
  ['a zone', ZONES, {}],
  ['an API key', '/v1/users/admin/keys', {}],
  ['a service key', '/v1/service-keys', { scopes: ['check'] }],
])('the name of %s', (_, list, rest) => {
  const create = (name) => admin.post(list, { name, ...rest });
  async function stored(name) {
    const { id } = (await create(name)).body;
    return (await admin.all(list)).find((item) => item.id === id)?.name;
  }

  it('has 1 to 100 characters, counted once trimmed and composed', async () => {
    expect(await stored('x')).toBe('x');
    expect(await stored('😀'.repeat(100))).toBe('😀'.repeat(100));
    expect(await stored(`  ${'e\u0301'.repeat(100)} `)).toBe('é'.repeat(100));
    for (const name of ['', '   ', 'x'.repeat(101)])
      expectRefusal(await create(name), '400 invalid-request: name', /100/);
  });

  it.each([
    ['a\nb', /control/],
    ['a\u007fb', /control/],
    ['.', /"\."/],
    [' .. ', /"\.\."/],
    ['id:1', /id:/],
  ])('is not %j', async (name, cause) => expectRefusal(await create(name), '400 invalid-request: name', cause));
});

it("keeps the slash out of an organization's name", async () => {
  expectRefusal(await admin.post('/v1/organizations', { name: 'a/b' }), '400 invalid-request: name', /\//);
});

it('refuses a reference longer than any name, in a path or a body', async () => {
  const long = 'x'.repeat(5000);
  expect(outcome(await admin.get(`/v1/users/${long}`))).toMatch(/^(400 invalid-request|404 not-found)$/);
  expect(complaint(await admin.post('/v1/check', { ...QUESTION, user: long }))).toBe('400 invalid-request: user');
});

describe('a password', () => {
  const phrase = (length) => 'mellow quartz violin '.repeat(50).slice(0, length - 1) + 'x';

  describe.each([
    ['POST /v1/users', 'password', { username: 'new' }],
    ['PUT /v1/users/manager/password', 'password', {}],
    ['PUT /v1/me/password', 'newPassword', { currentPassword: PASSWORD }],
  ])('in %s', (route, field, rest) => {
    it.each([
      ['too short', phrase(14), /15/],
      ['too short, in characters of two code units', '😀🙂🙃😉😊😇🥰😍', /15/],
      ['too long', phrase(1025), /1,?024/],
      ['common', '1qaz2wsx3edc4rfv', /common/],
    ])('is refused when %s', async (_, password, cause) => {
      const reply = await admin.request(...route.split(' '), { ...rest, [field]: password });
      expectRefusal(reply, `400 invalid-request: ${field}`, cause);
    });
  });

  it.each([15, 1024])('may be %i lower-case letters and spaces', async (length) => {
    expect(outcome(await admin.put('/v1/users/manager/password', { password: phrase(length) }))).toBe('200');
  });

  it('may have 8 characters where the setting allows, and still no common one', async () => {
    await service.restart({ env: { ZONEWARDEN_PASSWORD_MIN_LENGTH: '8' } });
    const set = (password) => admin.put('/v1/users/manager/password', { password });
    expect(outcome(await set(phrase(8)))).toBe('200');
    expectRefusal(await set(phrase(7)), '400 invalid-request: password', /8/);
    expectRefusal(await set('password'), '400 invalid-request: password', /common/);
  });
});

it('takes 5,000 entries in a network list', async () => {
  const entries = (count) => Array.from({ length: count }, (_, n) => `10.0.${n >> 8}.${n & 255}`);
  const create = (count) => admin.post(ZONES, { name: `Of ${count}`, networks: { known: entries(count) } });
  await create(5000);
  expect((await admin.ok.get(`${ZONES}/Of%205000`)).networks.known).toEqual(entries(5000));
  expectRefusal(await create(5001), '400 invalid-request: networks.known', /5,?000/);
});

it('refuses a command whose events pass 1 MiB, and keeps nothing of it', async () => {
  const names = Array.from({ length: 250 }, (_, n) => `${n}${'😀'.repeat(97)}`);
  const created = await Promise.all(names.map((name) => admin.ok.post('/v1/organizations', { name })));
  const grants = created.flatMap(({ id }) =>
    ['Manager', 'PortalUser', 'SysAdmin', 'Viewer'].map((role) => ({ organization: `id:${id}`, role })),
  );
  const head = await headOf(service);
  expectRefusal(await admin.post('/v1/users', { username: 'everywhere', grants }), '413 too-large', /1 MiB/);
  expect((await admin.ok.post('/v1/users', { username: 'everywhere' })).revision).toBe(head + 1);
});
