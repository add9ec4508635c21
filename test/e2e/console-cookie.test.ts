import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

let service;
beforeAll(async () => (service = await startService({ env: { ZONEWARDEN_TRUSTED_PROXIES: '127.0.0.1' } })));
afterAll(() => service.stop());

const signIn = (headers = {}) =>
  service.anonymous.post('/v1/sessions', { username: 'admin', password: PASSWORD, channel: 'console' }, headers);
const cookieOf = ({ headers }) => headers['set-cookie'][0].split(';')[0];
const attributesOf = ({ headers }) => headers['set-cookie'][0].replace(/=zw_[^;]+/, '');

it('gives the console a cookie and no token', async () => {
  const reply = await signIn();
  expect(Object.keys(reply.body).sort()).toEqual(['expiresAt', 'mustChangePassword', 'revision']);
  expect(attributesOf(reply)).toBe('zonewarden_session; Max-Age=43200; Path=/; HttpOnly; SameSite=Strict');
  expect((await service.anonymous.get('/v1/me', undefined, { cookie: cookieOf(reply) })).body.username).toBe('admin');
});

it('makes it Secure under TLS, and then takes no other', async () => {
  const tls = { 'x-forwarded-proto': 'https' };
  const reply = await signIn(tls);
  expect(attributesOf(reply)).toBe(
    '__Host-zonewarden_session; Max-Age=43200; Path=/; HttpOnly; Secure; SameSite=Strict',
  );
  const ask = async (cookie) => outcome(await service.anonymous.get('/v1/me', undefined, { ...tls, cookie }));
  expect([await ask(cookieOf(reply)), await ask(cookieOf(reply).replace('__Host-', ''))]).toEqual([
    '200',
    '401 unauthenticated',
  ]);
});

describe('where a request comes from', () => {
  let cookie;
  beforeAll(async () => (cookie = cookieOf(await signIn())));
  const create = (headers) =>
    service.anonymous.post('/v1/organizations?dryRun=true', { name: 'x' }, { cookie, ...headers });

  it.each([
    { 'sec-fetch-site': 'cross-site' },
    { 'sec-fetch-site': 'same-site' },
    { 'sec-fetch-site': 'none' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ])('refuses %j, at sign-in too', async (headers) => {
    expect([await create(headers), await signIn(headers)].map(outcome)).toEqual(['403 forbidden', '403 forbidden']);
  });

  it("takes the console's own page", async () => {
    expect(outcome(await create({ origin: service.url }))).toBe('200');
    expect(outcome(await create({ origin: 'https://behind-a-proxy.test', 'sec-fetch-site': 'same-origin' }))).toBe(
      '200',
    );
  });

  it('does not matter with a bearer token, which goes before the cookie', async () => {
    const headers = { cookie, origin: 'https://app.test', 'sec-fetch-site': 'cross-site' };
    expect(outcome(await service.admin.get('/v1/me', undefined, headers))).toBe('200');
    expect(outcome(await service.as('wrong').get('/v1/me', undefined, { cookie }))).toBe('401 unauthenticated');
  });
});

it('ends the sign-in and clears the cookie at sign-out, but not for a preview', async () => {
  const headers = { cookie: cookieOf(await signIn()) };
  const preview = await service.anonymous.delete('/v1/sessions/current?dryRun=true', undefined, headers);
  expect([preview.status, preview.headers['set-cookie']]).toEqual([200, undefined]);
  const reply = await service.anonymous.delete('/v1/sessions/current', undefined, headers);
  expect(attributesOf(reply)).toMatch(/^zonewarden_session=; Max-Age=0;/);
  expect(outcome(await service.anonymous.get('/v1/me', undefined, headers))).toBe('401 unauthenticated');
});

it('serves the page at each of its addresses, and its files for good', async () => {
  const page = await service.anonymous.get('/');
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
  expect(page.headers['cache-control']).toBe('no-store');
  expect((await service.anonymous.get('/console/users/anyone')).text).toBe(page.text);
  const script = await service.anonymous.get(/src="([^"]+)"/.exec(page.text)[1]);
  expect([script.status, script.headers['cache-control']]).toEqual([200, 'public, max-age=31536000, immutable']);
  expect(outcome(await service.anonymous.get('/console/assets/gone.js'))).toBe('404 not-found');
});
