import { complaint, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

const OTHER = 'quite another passphrase';
const change = (api, currentPassword, newPassword) => api.put('/v1/me/password', { currentPassword, newPassword });
const attempt = ({ anonymous }, username, password) => anonymous.post('/v1/sessions', { username, password });
const states = (...apis) => Promise.all(apis.map(async (api) => outcome(await api.get('/v1/organizations'))));

describe('the factory password', () => {
  let service;
  afterEach(() => service.stop());
  beforeEach(async () => {
    service = await startService({ env: { ZONEWARDEN_ADMIN_PASSWORD: undefined } });
  });

  it('is good only for choosing a new one', async () => {
    const { token, mustChangePassword } = (await attempt(service, 'admin', 'admin')).body;
    const admin = service.as(token);
    expect(mustChangePassword).toBe(true);
    expect(await states(admin)).toEqual(['403 password-change-required']);

    expect(outcome(await change(admin, 'admin', OTHER))).toBe('200');
    expect(await states(admin)).toEqual(['200']);
    expect(outcome(await attempt(service, 'admin', 'admin'))).toBe('401 invalid-credentials');

    await service.restart({ env: { ZONEWARDEN_ADMIN_PASSWORD: PASSWORD } });
    expect(outcome(await attempt(service, 'admin', PASSWORD))).toBe('401 invalid-credentials');
    expect(outcome(await attempt(service, 'admin', OTHER))).toBe('201');
  });

  it('gives way to the setting while it stands, and takes its sign-ins with it', async () => {
    const early = await service.signIn('admin', { password: 'admin' });
    await service.restart({ env: { ZONEWARDEN_ADMIN_PASSWORD: PASSWORD } });
    expect(await states(early, await service.signIn('admin'))).toEqual(['401 unauthenticated', '200']);
    expect(outcome(await attempt(service, 'admin', 'admin'))).toBe('401 invalid-credentials');
  });
});

describe('a password', () => {
  let service, admin;
  afterAll(() => service.stop());
  beforeAll(async () => {
    service = await startService();
    admin = service.admin;
  });

  const keyOf = async (api, user) => service.as((await api.ok.post(`/v1/users/${user}/keys`, { name: 'key' })).token);

  it('that someone else set allows only choosing a new one', async () => {
    const grants = [{ organization: 'Organization1', role: 'Manager' }];
    await admin.ok.post('/v1/users', { username: 'novice', password: PASSWORD, grants });
    const { token, mustChangePassword } = (await attempt(service, 'novice', PASSWORD)).body;
    const novice = service.as(token);
    const replies = [
      await novice.get('/v1/zones'),
      await novice.post('/v1/organizations/Organization1/zones', { name: 'Early' }),
      await novice.post('/v1/users/novice/keys', { name: 'escape' }),
      await novice.post('/v1/check', { user: 'novice', permission: 'NONE' }),
    ];
    expect(mustChangePassword).toBe(true);
    expect(replies.map(outcome)).toEqual(Array(4).fill('403 password-change-required'));
    expect(complaint(await change(novice, PASSWORD, PASSWORD))).toBe('400 invalid-request: newPassword');

    await change(novice, PASSWORD, OTHER);
    expect(await states(novice)).toEqual(['200']);
    expect((await attempt(service, 'novice', OTHER)).body.mustChangePassword).toBe(false);
  });

  it.each([
    [undefined, true],
    [true, true],
    [false, false],
  ])('set with temporary: %s gives mustChangePassword: %s', async (temporary, must) => {
    await admin.ok.put('/v1/users/manager/password', { password: OTHER, temporary });
    expect((await attempt(service, 'manager', OTHER)).body.mustChangePassword).toBe(must);
  });

  it('changed by its owner ends their other sign-ins, and keeps their keys', async () => {
    const here = await service.addUser(admin, 'careful');
    const [elsewhere, key] = [await service.signIn('careful'), await keyOf(here, 'careful')];
    expect(outcome(await change(here, PASSWORD, OTHER))).toBe('200');
    expect(await states(here, elsewhere, key)).toEqual(['200', '401 unauthenticated', '200']);
  });

  it('set by someone else ends all sign-ins and keys', async () => {
    const user = await service.addUser(admin, 'forgetful');
    const key = await keyOf(user, 'forgetful');
    await admin.ok.put('/v1/users/forgetful/password', { password: OTHER, temporary: false });
    expect(await states(user, key)).toEqual(Array(2).fill('401 unauthenticated'));
    expect(await admin.all('/v1/users/forgetful/keys')).toEqual([]);
  });

  it('is never changed by its owner without the current one', async () => {
    expect(outcome(await change(admin, 'not the current one', OTHER))).toBe('401 invalid-credentials');
    expect(outcome(await admin.put('/v1/users/admin/password', { password: OTHER }))).toBe('403 forbidden');
    expect(outcome(await attempt(service, 'admin', PASSWORD))).toBe('201');
  });

  it('counts to its last character', async () => {
    const long = 'no capital or digit in here '.repeat(40).slice(0, 1023);
    await admin.ok.post('/v1/users', { username: 'verbose', password: `${long}x` });
    expect(outcome(await attempt(service, 'verbose', `${long}y`))).toBe('401 invalid-credentials');
    expect(outcome(await attempt(service, 'verbose', `${long}x`))).toBe('201');
  });
});
