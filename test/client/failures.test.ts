import { getEventListeners } from 'node:events';
import { text } from 'node:stream/consumers';
import { NoAnswerError, Zonewarden } from '#client';
import { path } from '../../libs/client/src/transport/path.js';
import { settingsOf } from '../../libs/client/src/transport/settings.js';
import { asCommand, Transport } from '../../libs/client/src/transport/transport.js';
import { PASSWORD } from '../support/stores.js';
import { connect, failureOf } from './connect.js';
import { answer, cutReply, loseReply, refuse, staySilent } from './proxy.js';

let client, proxy, token, stop;
beforeAll(async () => ({ client, proxy, token, stop } = await connect()));
beforeEach(() => proxy.plan());
afterAll(() => stop());

const keysSent = () => proxy.requests.map(({ headers }) => headers['idempotency-key']);

describe('retries', () => {
  it.each([
    ['a lost reply', loseReply],
    ['a cut reply', cutReply],
    ['a 503', refuse(503, 'unavailable')],
    ['a 429', refuse(429, 'too-many-requests')],
    ["a proxy's 502", answer(502, 'Bad Gateway')],
  ])('carry a command out once after %s', async (name, fault) => {
    proxy.plan(fault);
    const { id } = await client.organizations.create({ name });
    expect(keysSent()).toEqual([expect.stringMatching(/^[0-9a-f]{32}$/), keysSent()[0]]);
    expect((await client.organizations.get(name)).id).toBe(id);
  });

  it('end with an error whose key finishes the command', async () => {
    proxy.plan(loseReply, loseReply, loseReply);
    const error = await client.users.create({ username: 'ada' }).catch((thrown) => thrown);
    expect([error instanceof NoAnswerError, error.code]).toEqual([true, 'connection-failed']);
    expect(keysSent()).toEqual(Array(3).fill(error.idempotencyKey));
    const { id } = await client.users.create({ username: 'ada' }, { idempotencyKey: error.idempotencyKey });
    expect((await client.users.get('ada')).id).toBe(id);
  });

  it('cannot bring back the token of a key', async () => {
    proxy.plan(loseReply);
    expect(await client.apiKeys.create('admin', { name: 'lost' })).toEqual({
      id: expect.any(String),
      revision: expect.any(Number),
    });
  });

  it('repeat a check without a key', async () => {
    proxy.plan(loseReply);
    expect((await client.check({ user: 'admin', permission: 'MANAGE_SYSTEM' })).allowed).toBe(true);
    expect(keysSent()).toEqual([undefined, undefined]);
  });

  it.each([
    ['a sign-in', () => client.sessions.signIn({ username: 'admin', password: PASSWORD })],
    ['a password change', () => client.me.changePassword({ currentPassword: PASSWORD, newPassword: PASSWORD })],
    ['setting a password', () => client.users.setPassword('manager', { password: PASSWORD })],
    ['a probe', () => client.system.ready()],
    ['a call with no retries', () => client.me.get({ retries: 0 })],
  ])('are not made for %s', async (_, call) => {
    proxy.plan(refuse(503, 'unavailable'), (response) => response.destroy());
    expect([(await failureOf(call())).code, (await failureOf(call())).code]).toEqual([
      'unavailable',
      'connection-failed',
    ]);
    expect(keysSent()).toEqual([undefined, undefined]);
  });

  it('are not made when Retry-After is past the timeout', async () => {
    proxy.plan(refuse(429, 'too-many-requests', '3600'));
    const { code, retryAfterSeconds } = await failureOf(client.me.get());
    expect([code, retryAfterSeconds, proxy.requests.length]).toEqual(['too-many-requests', 3600, 1]);
  });
});

describe('a call', () => {
  it("ends with the signal's reason", async () => {
    const controller = new AbortController();
    const reason = new Error('Enough.');
    proxy.plan(() => controller.abort(reason));
    await expect(client.me.get({ signal: controller.signal, timeoutMs: Infinity })).rejects.toBe(reason);
    await expect(client.me.get({ signal: controller.signal })).rejects.toBe(reason);
    expect([proxy.requests.length, getEventListeners(controller.signal, 'abort')]).toEqual([1, []]);
  });

  it('follows no redirect', async () => {
    proxy.plan(answer(307, '', { location: `${proxy.url}/elsewhere` }));
    const { status, code } = await failureOf(client.me.get());
    expect([status, code, proxy.requests.length]).toEqual([307, 'unexpected-reply', 1]);
  });

  it.each([
    [200, '<html>'],
    [200, 'null'],
    [404, '{"message":"No."}'],
  ])('tells that a %i with %s is not from Zonewarden', async (status, body) => {
    proxy.plan(answer(status, body));
    const detail = `${proxy.url} answered with a ${status} that is not from Zonewarden. Check the URL.`;
    expect(await failureOf(client.me.get())).toEqual({
      name: 'ZonewardenError',
      status,
      code: 'unexpected-reply',
      detail,
      message: detail,
      errors: [],
    });
  });
});

describe('the transport', () => {
  const transport = () => new Transport(settingsOf({ url: proxy.url, token }));
  const metrics = { method: 'GET', path: path`/metrics` };

  it('sends the same bytes on each attempt', async () => {
    const content = Buffer.from('{ "name": "Raw" }');
    proxy.plan(loseReply);
    await transport().json(
      asCommand({ method: 'POST', path: path`/v1/organizations`, bytes: { content, type: 'application/json' } }),
    );
    expect(proxy.requests.map(({ body }) => body)).toEqual([content, content]);
  });

  it('streams a reply, and fails if it breaks off', async () => {
    expect(await text((await transport().stream(metrics)).chunks)).toMatch(/^# HELP /);
    let open;
    proxy.plan((response) => (open = response).write('a'));
    const { chunks } = await transport().stream(metrics);
    open.destroy();
    expect((await failureOf(text(chunks))).code).toBe('connection-failed');
  });

  it('closes a stream that is left', async () => {
    const closed = new Promise((resolve) => proxy.plan((response) => response.on('close', resolve).write('a')));
    for await (const chunk of (await transport().stream(metrics)).chunks) {
      expect([...chunk]).toEqual([97]);
      break;
    }
    await closed;
  });
});

// Last, because a request that timed out may reach the proxy after its test.
it.each([
  ['never begins', staySilent],
  ['never ends', (response) => response.write('{')],
])('times out on a reply that %s', async (_, fault) => {
  proxy.plan(fault, fault);
  const hasty = new Zonewarden({ url: proxy.url, token, timeoutMs: 200 });
  expect(await failureOf(hasty.system.rebuild({ idempotencyKey: 'mine' }))).toEqual({
    name: 'NoAnswerError',
    code: 'timeout',
    message: `${proxy.url} did not answer within 200 ms.`,
    idempotencyKey: 'mine',
  });
});
