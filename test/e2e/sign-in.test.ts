import { HOUR, manualClock } from '../support/clock.js';
import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

const clock = manualClock();
const ENDED = '401 unauthenticated';

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ clock: clock.now });
  admin = service.as((await service.admin.ok.post('/v1/users/admin/keys', { name: 'tests' })).token);
});
beforeEach(() => clock.advance(HOUR));

const attempt = (username, password = PASSWORD, channel?) =>
  service.anonymous.post('/v1/sessions', { username, password, channel });
const states = (...apis) => Promise.all(apis.map(async (api) => outcome(await api.get('/v1/me'))));

it('records each sign-in, under any spelling, and gives each a token of its own', async () => {
  const first = await service.addUser(admin, 'Ann');
  const head = await headOf({ admin });
  const { status, headers, body } = await attempt('aNN');
  expect([status, headers['cache-control']]).toEqual([201, 'no-store']);
  expect(body).toEqual({
    token: expect.any(String),
    expiresAt: expect.any(String),
    mustChangePassword: false,
    revision: head + 1,
  });
  expect(body.token).not.toBe(first.token);
  expect(await states(first, service.as(body.token))).toEqual(['200', '200']);
});

it('answers alike for a wrong password, an unknown user, a disabled one and one with no password', async () => {
  await admin.ok.post('/v1/users', { username: 'off', password: PASSWORD });
  await admin.ok.patch('/v1/users/off', { enabled: false });
  const replies = [
    await attempt('admin', 'not the right password'),
    await attempt('admin', 'not the right password', 'console'),
    await attempt('nobody'),
    await attempt('off'),
    await attempt('manager'),
  ];
  const problems = replies.map(({ body }) => body);
  expect(outcome(replies[0])).toBe('401 invalid-credentials');
  expect(problems).toEqual(Array(5).fill(problems[0]));
});

it('knows only three channels', async () => {
  expect(complaint(await attempt('admin', PASSWORD, 'ssh'))).toBe('400 invalid-request: channel');
});

describe('a token', () => {
  it('ends alone at sign-out, for good', async () => {
    const [leaving, staying] = [await service.addUser(admin, 'bob'), await service.signIn('bob')];
    await leaving.ok.delete('/v1/sessions/current');
    expect(await states(leaving, staying)).toEqual([ENDED, '200']);
    await service.restart();
    expect(await states(leaving, staying)).toEqual([ENDED, '200']);
  });

  it('ends when its user is disabled, and stays ended when they are enabled', async () => {
    const before = await service.addUser(admin, 'cat');
    await admin.ok.patch('/v1/users/cat', { enabled: false });
    expect(await states(before)).toEqual([ENDED]);
    await admin.ok.patch('/v1/users/cat', { enabled: true });
    expect(await states(before, await service.signIn('cat'))).toEqual([ENDED, '200']);
  });

  it('ends at the time that sign-in named, for commands too', async () => {
    const { token, expiresAt } = (await attempt('admin')).body;
    const api = service.as(token);
    clock.advance(Date.parse(expiresAt) - clock.now() - 1);
    expect(await states(api)).toEqual(['200']);
    clock.advance(1);
    expect(await states(api)).toEqual([ENDED]);
    expect(outcome(await api.post('/v1/organizations', { name: 'Late' }))).toBe(ENDED);
  });

  it('counts only whole and as a bearer token', async () => {
    const { token } = (await attempt('admin')).body;
    const altered = token.slice(0, -5) + (token.at(-5) === 'a' ? 'b' : 'a') + token.slice(-4);
    const near = [altered, token.slice(0, -1), `${token}a`, '__proto__', 'é', ''].map((text) => `Bearer ${text}`);
    for (const authorization of [...near, token, `Basic ${token}`]) {
      const reply = await service.anonymous.get('/v1/me', undefined, { authorization });
      expect([outcome(reply), reply.headers['www-authenticate']]).toEqual([ENDED, expect.stringMatching(/^Bearer/)]);
    }
    expect(outcome(await service.anonymous.get('/v1/me', undefined, { authorization: `bearer ${token}` }))).toBe('200');
  });
});
