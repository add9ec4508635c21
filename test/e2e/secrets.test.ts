import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

const SECRET = 'the secret of this installation, for tests';
const PASSWORDS = {
  first: 'first marigold passphrase',
  own: 'second juniper passphrase',
  reset: 'third tamarind passphrase',
  wrong: 'wrong hyacinth passphrase',
  short: 'oleander',
};
const HASHES = /\$argon2|passwordHash|tokenHash|"hash"/;

const replies = [];
const tokens = [];
let service;

/** Sends a request and keeps all that came back. */
async function record(api, ...request) {
  const { headers, text, body } = await api.request(...request);
  replies.push(JSON.stringify(headers) + text);
  if (body.token) tokens.push(body.token);
  return body;
}

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ env: { ZONEWARDEN_SECRET: SECRET, ZONEWARDEN_LOG_LEVEL: 'debug' } });
  const { admin, anonymous } = service;
  const signIn = (username, password) => record(anonymous, 'POST', '/v1/sessions', { username, password });
  async function command(api, method, path, body) {
    const headers = { 'idempotency-key': `key-${replies.length}` };
    await record(api, method, `${path}?dryRun=true`, body);
    const first = await record(api, method, path, body, headers);
    await record(api, method, path, body, headers);
    return first;
  }

  await command(admin, 'POST', '/v1/users', { username: 'ann', password: PASSWORDS.first });
  const ann = service.as((await signIn('ann', PASSWORDS.first)).token);
  await record(ann, 'PUT', '/v1/me/password', { currentPassword: PASSWORDS.wrong, newPassword: PASSWORDS.own });
  await record(ann, 'PUT', '/v1/me/password', { currentPassword: PASSWORDS.first, newPassword: PASSWORDS.own });
  const apiKey = await command(ann, 'POST', '/v1/users/ann/keys', { name: 'key' });
  const serviceKey = await command(admin, 'POST', '/v1/service-keys', { name: 'key', scopes: ['metrics'] });

  for (const api of [admin, ann, service.as(apiKey.token), service.as(serviceKey.token)]) {
    for (const path of ['me', 'users', 'users/ann', 'users/ann/keys', 'service-keys']) {
      await record(api, 'GET', `/v1/${path}`);
    }
  }

  // Secrets where they do not belong, and in requests that fail.
  await signIn('ann', PASSWORDS.wrong);
  await signIn(PASSWORDS.own, 'ann');
  await signIn('ann', [PASSWORDS.own]);
  await record(anonymous, 'POST', '/v1/sessions', `{"username":"ann","password":${PASSWORDS.short}}`);
  await record(anonymous, 'POST', '/v1/sessions', `{"username":"ann","password":"${PASSWORDS.own}"`);
  await record(anonymous, 'POST', `/v1/sessions?password=${PASSWORDS.short}`);
  await record(anonymous, 'GET', `/v1/me?access_token=${apiKey.token}`);
  await record(anonymous, 'GET', `/v1/nowhere?access_token=${apiKey.token}`);
  await record(anonymous, 'GET', `/v1/users/%zz?access_token=${apiKey.token}`);
  await record(anonymous, 'GET', '/v1/me', undefined, { authorization: apiKey.token, cookie: `t=${apiKey.token}` });
  await record(admin, 'PUT', '/v1/users/ann/password', { password: PASSWORDS.short });
  await record(admin, 'PATCH', '/v1/users/ann', { password: PASSWORDS.reset });

  await record(admin, 'PUT', '/v1/users/ann/password', { password: PASSWORDS.reset });
  await record(ann, 'GET', '/v1/me');
  await service.restart();
  for (const path of ['/metrics', '/health/ready', '/openapi.json']) await record(admin, 'GET', path);
});

const holding = (texts, secret) => texts.filter((text) => text.includes(secret));
// The end of a token is its random part.
const secretPartOf = (token) => token.slice(-20);

it.each([...Object.values(PASSWORDS), PASSWORD, SECRET])('keeps %j out of every reply and log line', (secret) => {
  expect(holding([...replies, ...service.logLines], secret)).toEqual([]);
});

it('shows each token once, when it is issued', () => {
  expect(tokens.map((token) => holding(replies, secretPartOf(token)).length)).toEqual([1, 1, 1]);
});

it('logs the requests, and no token', () => {
  expect(holding(service.logLines, '/v1/service-keys')).not.toEqual([]);
  expect([...tokens, service.admin.token].flatMap((token) => holding(service.logLines, secretPartOf(token)))).toEqual(
    [],
  );
});

it('shows no hash', () => {
  expect([...replies, ...service.logLines].filter((text) => HASHES.test(text))).toEqual([]);
});
