import { DAY, HOUR, manualClock } from '../support/clock.js';
import { complaint, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';

const clock = manualClock();
const ZONES = '/v1/organizations/Organization1/zones';

let service, admin, ann;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ clock: clock.now });
  admin = service.admin;
  ann = await service.addUser(admin, 'ann', ['Organization1', 'Manager']);
});

const use = async (token) => outcome(await service.as(token).post('/v1/check', { user: 'ann', permission: 'NONE' }));

describe.each([
  ['an API key', '/v1/users/ann/keys', () => ann, {}],
  ['a service key', '/v1/service-keys', () => admin, { scopes: ['check'] }],
])('%s', (_, list, owner, fields) => {
  const create = (name, expiresAt?) => owner().post(list, { name, expiresAt, ...fields });

  it('is shown once, and listed without its token', async () => {
    const expiresAt = clock.in(DAY);
    const { status, body } = await create('shown', expiresAt);
    expect([status, Object.keys(body).sort()]).toEqual([201, ['id', 'revision', 'token']]);
    expect(await owner().all(`${list}?search=SHO`)).toEqual([
      { id: body.id, name: 'shown', createdAt: clock.in(0), expiresAt, ...fields },
    ]);
  });

  it('works until it is revoked', async () => {
    const [revoked, kept] = [(await create('revoked')).body, (await create('kept')).body];
    expect(await use(revoked.token)).toBe('200');
    await owner().ok.delete(`${list}/${revoked.id}`);
    expect([await use(revoked.token), await use(kept.token)]).toEqual(['401 unauthenticated', '200']);
    expect(namesOf(await owner().all(`${list}?search=revoked`))).toEqual([]);
    expect(outcome(await owner().delete(`${list}/${revoked.id}`))).toBe('404 not-found');
  });

  it('works until it expires', async () => {
    const { token } = (await create('brief', clock.in(HOUR))).body;
    clock.advance(HOUR - 1);
    expect(await use(token)).toBe('200');
    clock.advance(1);
    expect(await use(token)).toBe('401 unauthenticated');
  });

  it('outlives a restart', async () => {
    const { token } = (await create('lasting')).body;
    await service.restart({ meanwhile: service.stores.dropReadModels });
    expect(await use(token)).toBe('200');
  });

  it.each(['2001-01-01T00:00:00Z', '2999-02-30T00:00:00Z', '2999-01-01', '2999-01-01T00:00:00', 'soon', 4e12])(
    'cannot expire at %j',
    async (expiresAt) => {
      expect(complaint(await create('odd', expiresAt))).toBe('400 invalid-request: expiresAt');
    },
  );
});

describe('an API key', () => {
  const keyOf = async (api, user) => service.as((await api.ok.post(`/v1/users/${user}/keys`, { name: 'key' })).token);

  it('acts as its user, with the roles that they hold now', async () => {
    const key = await keyOf(await service.addUser(admin, 'bob', ['Organization1', 'Manager']), 'bob');
    expect((await key.ok.get('/v1/me')).username).toBe('bob');
    expect(outcome(await key.post(ZONES, { name: 'First' }))).toBe('201');
    await admin.ok.delete('/v1/organizations/Organization1/members/bob/roles/Manager');
    expect(outcome(await key.post(ZONES, { name: 'Second' }))).toBe('403 forbidden');
  });

  it('stops when its user is disabled', async () => {
    const key = await keyOf(await service.addUser(admin, 'cat'), 'cat');
    await admin.ok.patch('/v1/users/cat', { enabled: false });
    expect(outcome(await key.get('/v1/me'))).toBe('401 unauthenticated');
  });

  it('creates no key', async () => {
    const key = await keyOf(admin, 'admin');
    expect(outcome(await key.post('/v1/users/admin/keys', { name: 'child' }))).toBe('403 forbidden');
    expect(outcome(await key.post('/v1/service-keys', { name: 'child', scopes: ['check'] }))).toBe('403 forbidden');
  });

  it('is revoked only under its own user', async () => {
    const { id, token } = await admin.ok.post('/v1/users/admin/keys', { name: 'mine' });
    expect(outcome(await ann.delete(`/v1/users/ann/keys/${id}`))).toBe('404 not-found');
    expect(await use(token)).toBe('200');
  });
});

describe('a service key', () => {
  it('has all its scopes, and outlives the superuser who issued it', async () => {
    const issuer = await service.addUser(admin, 'issuer');
    await admin.ok.put('/v1/users/issuer/superuser');
    const { token } = await issuer.ok.post('/v1/service-keys', { name: 'both', scopes: ['metrics', 'check'] });
    await admin.ok.delete('/v1/users/issuer');
    expect([await use(token), outcome(await service.as(token).get('/metrics'))]).toEqual(['200', '200']);
  });

  it.each([[[]], [['everything']], ['check'], [undefined]])('cannot have the scopes %j', async (scopes) => {
    const reply = await admin.post('/v1/service-keys', { name: 'odd', scopes });
    expect(complaint(reply)).toBe('400 invalid-request: scopes');
  });
});
