import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HTTP } from 'cloudevents';
import { Webhook } from 'standardwebhooks';
import { rebuilt } from '../support/rebuilt.js';
import { webhookReceiver } from '../support/receivers.js';
import { complaint, headOf, outcome } from '../support/replies.js';
import { afterTest } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';
import { until } from '../support/until.js';

const env = {
  ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1/32',
  ZONEWARDEN_DELIVERY_RETRY_MS: '10',
  ZONEWARDEN_DELIVERY_TIMEOUT_MS: '2000',
};
const ZONES = ['zonewarden.zone.*'];

let service, admin, ny, ldn;
let skewMs = 0;
let names = 0;

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ env, clock: () => Date.now() + skewMs });
  admin = service.admin;
  await foundTwoCities(service);
  ny = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  ldn = await service.addUser(admin, 'ldn', ['London', 'Manager']);
});

async function hook(api, fields = {}) {
  const receiver = await webhookReceiver();
  const created = await api.ok.post('/v1/webhooks', { url: receiver.url, ...fields });
  const path = `/v1/webhooks/${created.id}`;
  afterTest(() => admin.delete(path));
  const statusWhen = (holds) =>
    until('the status is so', async () => {
      const { status } = await admin.ok.get(path);
      return holds(status) && status;
    });
  return Object.assign(receiver, created, { path, statusWhen });
}

const change = async (city = NEW_YORK) => (await admin.ok.post(`${city}/zones`, { name: `z${++names}` })).revision;
const changes = async () => [await change(), await change(), await change()];

function verifies(secret, { body, headers }) {
  try {
    return Boolean(new Webhook(secret).verify(body, headers));
  } catch {
    return false;
  }
}

it("posts the feed's CloudEvents from the head on, signed as Standard Webhooks", async () => {
  const receiver = await hook(admin);
  await admin.ok.post(`${NEW_YORK}/zones`, { name: 'Zürich ☃' });
  const last = await change(LONDON);
  const status = await receiver.statusWhen(({ position }) => position === last);

  expect(receiver.events).toEqual((await admin.ok.get(`/v1/events?after=${receiver.revision}`)).items);
  for (const request of receiver.requests) {
    expect(verifies(receiver.secret, request)).toBe(true);
    const event = HTTP.toEvent(request);
    expect([event.validate(), event.id]).toEqual([true, request.headers['webhook-id']]);
  }
  const quiet = { failures: 0, lastError: null, nextAttemptAt: null };
  expect(status).toEqual({ state: 'active', position: last, lastDeliveredAt: expect.any(String), ...quiet });
});

it("gives an organization's webhook its chosen types, and nothing of another organization", async () => {
  const receivers = [
    await hook(ny, { organization: 'New York', types: ZONES }),
    await hook(admin, { organization: 'New York', types: ZONES }),
  ];
  await change(LONDON);
  await admin.ok.put(`${NEW_YORK}/members/manager`);
  const created = await change();
  const moved = (await admin.ok.patch(`${NEW_YORK}/zones/z${names}`, { organization: 'London' })).revision;
  for (const receiver of receivers) {
    await receiver.reached(moved);
    expect(receiver.revisions()).toEqual([created, moved]);
    expect(JSON.stringify(receiver.events)).not.toContain('London');
  }
  expect((await ny.all('/v1/webhooks')).map(({ id }) => id)).toEqual(receivers.map(({ id }) => id));
  expect(await ldn.all('/v1/webhooks')).toEqual([]);
});

it('gives a receiver that was down, hung or failed everything in order, and holds up no other', async () => {
  const receivers = [];
  for (let n = 0; n < 4; n++) receivers.push(await hook(admin, { types: ZONES }));
  const [down, hanging, failing, healthy] = receivers;
  await down.down();
  hanging.answer = () => undefined;
  failing.answer = (response) => response.writeHead(500).end();
  const revisions = await changes();
  await healthy.reached(revisions.at(-1));

  const errors = [];
  for (const { statusWhen } of [down, hanging, failing])
    errors.push((await statusWhen(({ state }) => state === 'retrying')).lastError);
  expect(errors).toEqual([
    'The connection failed (ECONNREFUSED).',
    'No answer came in 2000 ms.',
    'The receiver answered 500.',
  ]);
  expect(new Set(failing.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(1);

  hanging.answer = failing.answer = undefined;
  await down.up();
  for (const receiver of receivers) {
    await receiver.reached(revisions.at(-1));
    expect(receiver.revisions()).toEqual(revisions);
  }
});

it('waits as Retry-After asks, until the webhook is changed', async () => {
  const receiver = await hook(admin, { types: ZONES });
  receiver.answer = (response) => response.writeHead(429, { 'retry-after': '3000' }).end();
  const before = Date.now();
  const revision = await change();
  const { nextAttemptAt } = await receiver.statusWhen(({ failures }) => failures === 1);
  expect(Date.parse(nextAttemptAt)).toBeGreaterThanOrEqual(before + 3_000_000);
  receiver.answer = undefined;
  await admin.ok.patch(receiver.path, { url: `${receiver.url}/2` });
  await receiver.reached(revision);
  expect(receiver.requests.map(({ url }) => url)).toEqual(['/hook', '/hook/2']);
});

it('is disabled by a 410, and goes on with that event when it is enabled', async () => {
  const receiver = await hook(admin, { types: ZONES });
  receiver.answer = (response) => response.writeHead(410).end();
  const revisions = await changes();
  await receiver.statusWhen(({ state }) => state === 'disabled');
  receiver.answer = undefined;
  await admin.ok.patch(receiver.path, { enabled: true });
  await receiver.reached(revisions.at(-1));
  expect([receiver.revisions(), receiver.requests.length]).toEqual([revisions, 4]);
});

it.each([
  ['the role is revoked', (user) => admin.ok.delete(`${NEW_YORK}/members/${user}/roles/Manager`)],
  ['they are disabled', (user) => admin.ok.patch(`/v1/users/${user}`, { enabled: false })],
  ['they are deleted', (user) => admin.ok.delete(`/v1/users/${user}`)],
])("stops with its owner's right, when %s, until another Manager takes it over", async (_, endRight) => {
  const username = `owner${++names}`;
  const owner = await service.addUser(admin, username, ['New York', 'Manager']);
  const receiver = await hook(owner, { organization: 'New York', types: ZONES });
  const witness = await hook(admin, { types: ZONES });
  await endRight(username);
  await ny.ok.patch(receiver.path, { types: ['zonewarden.zone.created'] });
  const revisions = await changes();
  await witness.reached(revisions.at(-1));
  expect([receiver.requests, (await ny.ok.get(receiver.path)).status.state]).toEqual([[], 'suspended']);

  await ny.ok.patch(receiver.path, { url: receiver.url });
  await receiver.reached(revisions.at(-1));
  expect([receiver.revisions(), (await ny.ok.get(receiver.path)).owner]).toEqual([revisions, 'ny']);
});

it('signs with the old secret too, until the overlap ends', async () => {
  const receiver = await hook(admin, { types: ZONES });
  const { secret } = await admin.ok.post(`${receiver.path}/rotation`, { overlapMinutes: 5 });
  await receiver.reached(await change());
  skewMs += 5 * 60_000;
  await receiver.reached(await change());
  expect(receiver.requests.map((request) => [verifies(receiver.secret, request), verifies(secret, request)])).toEqual([
    [true, true],
    [false, true],
  ]);
});

it('replays from a revision, but not from past the head', async () => {
  const [first, second, third] = await changes();
  const receiver = await hook(admin, { types: ZONES });
  const last = await change();
  await receiver.reached(last);
  await admin.ok.post(`${receiver.path}/replay`, { after: first });
  await until('it is replayed', () => receiver.events.length === 4);
  expect(receiver.revisions()).toEqual([last, second, third, last]);
  expect(complaint(await admin.post(`${receiver.path}/replay`, { after: last + 2 }))).toBe(
    '400 invalid-request: after',
  );
});

it('sends a signed test, tells how it went, and records nothing', async () => {
  const receiver = await hook(ny, { organization: 'New York' });
  const { revision } = receiver;
  expect(await ny.ok.post(`${receiver.path}/test`)).toEqual({ delivered: true, revision });
  const [request] = receiver.requests;
  expect([verifies(receiver.secret, request), HTTP.toEvent(request).type]).toEqual([true, 'zonewarden.webhook.test']);
  receiver.answer = (response) => response.writeHead(410).end('private words');
  const error = 'The receiver answered 410.';
  expect(await ny.ok.post(`${receiver.path}/test`)).toEqual({ delivered: false, error, revision });
});

it('neither resends nor skips when the read models are rebuilt or dropped', async () => {
  const receiver = await hook(admin, { types: ZONES });
  const revisions = await changes();
  await admin.ok.post('/v1/system/rebuild');
  revisions.push(await change());
  await rebuilt(admin);
  await receiver.statusWhen(({ position }) => position === revisions.at(-1));
  await receiver.down();
  revisions.push(await change());
  await service.restart({ meanwhile: () => service.stores.dropReadModels().then(receiver.up) });
  revisions.push(await change());
  await receiver.reached(revisions.at(-1));
  expect(receiver.revisions()).toEqual(revisions);
});

it('shows a secret once, and the credentials and query of a URL never', async () => {
  const witness = await hook(admin);
  const receiver = await webhookReceiver();
  const body = { url: `http://user:hidden-password@127.0.0.1:${receiver.port}/hidden-path?key=hidden-query` };
  const create = () => admin.ok.post('/v1/webhooks', body, { 'idempotency-key': 'once' });
  const preview = await admin.ok.post('/v1/webhooks?dryRun=true', body);
  const { secret, ...created } = await create();
  const path = `/v1/webhooks/${created.id}`;
  afterTest(() => admin.delete(path));
  expect(await create()).toEqual(created);
  expect(await admin.ok.patch(path, body)).toEqual({ revision: created.revision });
  const rotated = await admin.ok.post(`${path}/rotation`);
  await Promise.all([witness, receiver].map(({ reached }) => reached(rotated.revision)));

  const [{ url, headers }] = receiver.requests;
  expect([url, headers.authorization]).toEqual([
    '/hidden-path?key=hidden-query',
    `Basic ${btoa('user:hidden-password')}`,
  ]);
  expect((await admin.ok.get(path)).url).toBe(`http://127.0.0.1:${receiver.port}/hidden-path`);
  const published = JSON.stringify([preview, witness.events, await admin.ok.get('/v1/audit'), service.logLines]);
  expect(published).not.toMatch(/hidden-|whsec_|"(secret|url)":/);
  const { dataDir } = service.stores;
  const stored = readdirSync(dataDir).map((name) => readFileSync(join(dataDir, name), 'latin1'));
  expect(['hidden-', secret, rotated.secret].filter((text) => stored.some((file) => file.includes(text)))).toEqual([]);
});

it('goes with its organization', async () => {
  await admin.ok.post('/v1/organizations', { name: 'Paris' });
  const { path } = await hook(admin, { organization: 'Paris' });
  await admin.ok.delete('/v1/organizations/Paris');
  expect(outcome(await admin.get(path))).toBe('404 not-found');
});

// As previews, so that nothing could be sent even if one were let through.
it.each([
  ...['http://127.0.0.2/', 'http://0x7f000002/', 'http://[::1]/', 'http://[::ffff:127.0.0.2]/'].map((url) => [
    { url },
    'url',
  ]),
  ...['ftp://127.0.0.1/', 'nonsense', 'http://%zz@127.0.0.1/'].map((url) => [{ url }, 'url']),
  [{ types: [] }, 'types'],
  [{ types: ['zonewarden.nothing'] }, 'types'],
])('refuses %j', async (fields, field) => {
  const head = await headOf(service);
  const reply = await admin.post('/v1/webhooks?dryRun=true', { url: 'http://127.0.0.1/', ...fields });
  expect([complaint(reply), await headOf(service)]).toEqual([`400 invalid-request: ${field}`, head]);
});
