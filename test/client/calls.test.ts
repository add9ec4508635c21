import { isPreview, Zonewarden, ZonewardenError } from '#client';
import { PASSWORD } from '../support/stores.js';
import { connect, failureOf } from './connect.js';

let client, proxy, stop;
beforeAll(async () => ({ client, proxy, stop } = await connect()));
beforeEach(() => proxy.plan());
afterAll(() => stop());

const namesIn = async (listing) => (await listing.toArray()).map((item) => item.name ?? item.username);
const urls = () => proxy.requests.map(({ url }) => url);

it('grants, checks and revokes', async () => {
  const expiresAt = '2999-01-01T00:00:00.000Z';
  const question = { user: 'ada', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };
  await client.users.create({ username: 'ada' });
  const { revision } = await client.members.grant('Organization1', 'ada', 'Viewer', { expiresAt });

  const reason = { code: 'role', role: 'Viewer', organization: 'Organization1', expiresAt };
  expect(await client.check(question, { atLeast: revision })).toEqual({ allowed: true, reason, revision });
  expect(JSON.parse(proxy.requests.at(-1).body)).toEqual({ ...question, atLeast: revision });
  expect(await namesIn(client.reach.zones('ada'))).toEqual(['Zone1']);
  expect(await namesIn(client.reach.users('Organization1', 'Zone1', { permission: 'MANAGE_ZONES' }))).toEqual([
    'admin',
    'manager',
  ]);

  await client.members.revoke('Organization1', 'ada', 'Viewer');
  expect(await client.checkBatch([question], { consistency: 'full' })).toEqual({
    results: [{ allowed: false, reason: { code: 'no-role', organization: 'Organization1' } }],
    revision: revision + 1,
  });
});

it('sets a password, changes it and signs out', async () => {
  await client.users.create({ username: 'bo' });
  await client.users.setPassword('bo', { password: PASSWORD });
  const session = await client.sessions.signIn({ username: 'bo', password: PASSWORD });
  expect(proxy.requests.at(-1).headers.authorization).toBeUndefined();
  const bo = client.withToken(session.token);
  await bo.me.changePassword({ currentPassword: PASSWORD, newPassword: `${PASSWORD} again` });
  expect((await bo.me.get()).username).toBe('bo');
  await bo.sessions.signOut();
  expect((await failureOf(bo.me.get())).code).toBe('unauthenticated');
});

it('fetches the pages of a list as they are read', async () => {
  for (const name of ['p1', 'p2', 'p3']) await client.organizations.create({ name });
  proxy.plan();
  const listing = client.organizations.list({ search: 'P', limit: 2, consistency: 'full' });
  for await (const { name } of listing) if (name === 'p2') break;
  expect(urls()).toEqual(['/v1/organizations?limit=2&search=P&consistency=full']);

  expect(await namesIn(listing)).toEqual(['p1', 'p2', 'p3']);
  const { next } = await listing.page();
  const last = await listing.page(next);
  expect([last.items.map(({ name }) => name), last.next]).toEqual([['p3'], null]);
  expect(await namesIn(client.organizations.list({ search: 'P', cursor: next }))).toEqual(['p3']);
});

it('previews a command without carrying it out', async () => {
  const preview = await client.organizations.create({ name: 'Draft' }, { dryRun: true });
  expect([isPreview(preview), preview.events.map(({ type }) => type)]).toEqual([true, ['OrganizationCreated']]);
  expect(isPreview(await client.organizations.create({ name: 'Draft' }, { dryRun: false }))).toBe(false);
});

it('edits only the version that was read', async () => {
  const { version } = await client.configurations.save('map', false);
  await client.configurations.save('map', { zoom: 2 }, { ifMatch: version });
  expect((await failureOf(client.configurations.save('map', 3, { ifMatch: version }))).code).toBe('version-mismatch');
  expect((await client.configurations.get('map')).content).toEqual({ zoom: 2 });
  await client.configurations.delete('map', { ifMatch: '*' });
});

it('reads health and metrics', async () => {
  expect([await client.system.live(), await client.system.ready()]).toEqual([{ status: 'ok' }, { status: 'ok' }]);
  expect(await client.system.metrics()).toMatch(/^# HELP /);
});

it('gives a refusal its status, code, fields and request id', async () => {
  const call = client.users.create({ username: 'cy', colour: 'red' }, { idempotencyKey: 'mine' });
  await expect(call).rejects.toBeInstanceOf(ZonewardenError);
  const { detail, message, ...rest } = await failureOf(call);
  expect([detail, message]).toEqual([expect.stringContaining('colour'), detail]);
  expect(rest).toEqual({
    name: 'ZonewardenError',
    status: 400,
    code: 'invalid-request',
    errors: [{ field: 'colour', detail: expect.any(String) }],
    requestId: expect.any(String),
    idempotencyKey: 'mine',
  });
  expect(proxy.requests).toHaveLength(1);
});

it.each(['a/b', '../..', '%', '%2e%2e', '%2F', 'a?dryRun=true', 'a#b', 'a\\b', 'a;b', 'a+b c', '...', 'Zürich 🌍'])(
  'keeps the name %j within its segment',
  async (name) => {
    const { id } = await client.zones.create('Organization1', { name });
    expect((await client.zones.get('Organization1', name)).id).toBe(id);
    await client.zones.delete('Organization1', name);
    expect(await namesIn(client.zones.list('Organization1'))).toEqual(['Zone1']);
  },
);

it.each(['', '.', '..', '\ud800', undefined])('sends nothing for the name %j, which no URL can hold', async (name) => {
  const failures = [client.zones.delete('Organization1', name), client.members.list(name).page()].map(failureOf);
  expect((await Promise.all(failures)).map(({ code }) => code)).toEqual(['invalid-request', 'invalid-request']);
  expect(urls()).toEqual([]);
});

it('puts the path of its URL before every route', async () => {
  await failureOf(new Zonewarden({ url: `${proxy.url}/access/` }).me.get());
  expect(urls()).toEqual(['/access/v1/me']);
});

it.each([
  [{ url: 'localhost:7420' }, 'The URL must be a whole http:// or https:// address.'],
  [{ url: 'http://ada:secret@127.0.0.1' }, 'The URL must have no username, password, query or fragment.'],
  [{ token: 'two\nlines' }, 'The token has a character that no token has.'],
  [{ timeoutMs: NaN }, 'timeoutMs must be more than 0.'],
  [{ retries: -1 }, 'retries must be a whole number, 0 or more.'],
])('refuses the settings %j', (options, message) => {
  expect(() => new Zonewarden({ url: proxy.url, ...options })).toThrow(new TypeError(message));
});
