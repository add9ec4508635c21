import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const CAMPUS = { zone: 'New York/Campus' };
const DOCKLANDS = { zone: 'London/Docklands' };
const allowed = (code, more?) => ({ allowed: true, reason: { code, ...more } });
const denied = (code, more?) => ({ allowed: false, reason: { code, ...more } });
const byRole = (role, organization) => allowed('role', { role, organization });

const CASES = [
  ['viewer', 'VIEW_ZONE', CAMPUS, byRole('Viewer', 'New York')],
  ['VIEWER', 'view_zone', { zone: 'new york/CAMPUS' }, byRole('Viewer', 'New York')],
  ['viewer', 'VIEW_ZONE', { organization: 'New York' }, byRole('Viewer', 'New York')],
  ['viewer', 'MANAGE_ZONES', CAMPUS, denied('no-role', { organization: 'New York' })],
  ['viewer', 'VIEW_ZONE', DOCKLANDS, denied('not-a-member', { organization: 'London' })],
  ['commuter', 'MANAGE_ZONES', CAMPUS, byRole('Manager', 'New York')],
  ['commuter', 'VIEW_ZONE', DOCKLANDS, byRole('Viewer', 'London')],
  ['commuter', 'MANAGE_USERS', { organization: 'London' }, denied('no-role', { organization: 'London' })],
  ['commuter', 'MANAGE_SYSTEM', {}, denied('no-role')],
  ['ops', 'VIEW_ZONE', DOCKLANDS, denied('no-role', { organization: 'London' })],
  ['ops', 'MANAGE_SYSTEM', {}, byRole('SysAdmin', 'London')],
  ['ops', 'MANAGE_SYSTEM', CAMPUS, byRole('SysAdmin', 'London')],
  ['ops', 'MANAGE_SCOUT', {}, byRole('SysAdmin', 'London')],
  ['ops', 'NONE', {}, allowed('everyone')],
  ['ops', 'BYPASS_ACCESS', {}, denied('superuser-only')],
  ['admin', 'BYPASS_ACCESS', {}, allowed('superuser')],
  ['admin', 'MANAGE_ZONES', DOCKLANDS, allowed('superuser')],
  ['admin', 'NO_ACCESS', {}, denied('no-access')],
  ['admin', 'VIEW_ZONE', { zone: 'London/Campus' }, denied('unknown-zone')],
  ['admin', 'VIEW_ZONE', { zone: 'Paris/Campus' }, denied('unknown-zone')],
  ['admin', 'VIEW_ZONE', { zone: 'id:none' }, denied('unknown-zone')],
  ['admin', 'VIEW_ZONE', { organization: 'Paris' }, denied('unknown-organization')],
  ['nobody', 'NONE', {}, denied('unknown-user')],
  ['off', 'NONE', {}, denied('user-disabled')],
  ['off', 'VIEW_ZONE', CAMPUS, denied('user-disabled')],
].map(([user, permission, place, answer]) => [{ user, permission, ...place }, answer]);

let service, admin, commuter, checker, ids;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  ids = await foundTwoCities(service);
  commuter = await service.addUser(admin, 'commuter', ['New York', 'Manager'], ['London', 'Viewer']);
  const create = (username, organization, role) =>
    admin.ok.post('/v1/users', { username, grants: [{ organization, role }] });
  ids.viewer = (await create('viewer', 'New York', 'Viewer')).id;
  await create('ops', 'London', 'SysAdmin');
  await create('off', 'New York', 'Viewer');
  await admin.ok.put('/v1/users/off/superuser');
  await admin.ok.patch('/v1/users/off', { enabled: false });
  checker = service.as((await admin.ok.post('/v1/service-keys', { name: 'checker', scopes: ['check'] })).token);
});

describe('a check', () => {
  it.each(CASES)('%j says why', async (question, answer) => {
    const expected = { ...answer, revision: await headOf(service) };
    expect(await admin.ok.post('/v1/check', question)).toEqual(expected);
    expect(await checker.ok.post('/v1/check', question)).toEqual(expected);
  });

  it('takes ids for names', async () => {
    const question = { user: `id:${ids.viewer}`, permission: 'VIEW_ZONE', zone: `id:${ids.campus}` };
    expect((await checker.ok.post('/v1/check', question)).reason).toEqual(byRole('Viewer', 'New York').reason);
  });

  it.each([
    [{ permission: 'FLY' }, 'permission'],
    [{ permission: 'VIEW_ZONE' }, 'zone'],
    [{ permission: 'VIEW_ZONE', zone: 'Campus' }, 'zone'],
    [{ permission: 'VIEW_ZONE', ...CAMPUS, organization: 'London' }, 'organization'],
    [CAMPUS, 'permission'],
  ])('%j is invalid, alone or in a batch', async (fields, field) => {
    const question = { user: 'viewer', ...fields };
    const batch = await admin.post('/v1/check/batch', { checks: [CASES[0][0], question] });
    expect(complaint(await admin.post('/v1/check', question))).toBe(`400 invalid-request: ${field}`);
    expect(complaint(batch)).toBe(`400 invalid-request: checks[1].${field}`);
  });

  it('is open to a Manager only about their own organization', async () => {
    const ask = (question) => commuter.post('/v1/check', question);
    expect((await ask({ user: 'viewer', permission: 'VIEW_ZONE', ...CAMPUS })).body.allowed).toBe(true);
    expect(outcome(await ask({ user: 'ops', permission: 'VIEW_ZONE', ...DOCKLANDS }))).toBe('403 forbidden');
    expect(outcome(await ask({ user: 'viewer', permission: 'MANAGE_SYSTEM' }))).toBe('403 forbidden');
  });
});

describe('a batch', () => {
  it('answers in order', async () => {
    expect(await checker.ok.post('/v1/check/batch', { checks: CASES.map(([question]) => question) })).toEqual({
      results: CASES.map(([, answer]) => answer),
      revision: await headOf(service),
    });
  });

  it('answers at one revision while a role comes and goes', async () => {
    const role = `${LONDON}/members/ops/roles/Viewer`;
    const checks = Array(100).fill({ user: 'ops', permission: 'VIEW_ZONE', ...DOCKLANDS });
    const start = await headOf(service);
    const batches = [];
    for (let round = 0; round < 10; round++) {
      const toggle = round % 2 ? admin.ok.delete(role) : admin.ok.put(role);
      batches.push(...(await Promise.all([1, 2].map(() => checker.ok.post('/v1/check/batch', { checks })))));
      await toggle;
    }
    for (const { results, revision } of batches) {
      expect(results.map((result) => result.allowed)).toEqual(Array(100).fill((revision - start) % 2 === 1));
    }
  });
});

const reasonsOf = (items) => Object.fromEntries(items.map((item) => [item.username ?? item.name, item.reason]));

describe('the zones that a user can reach', () => {
  const reach = (api, user, permission) => api.all(`/v1/users/${user}/zones?permission=${permission}`);

  it.each([
    ['commuter', 'VIEW_ZONE', ['Campus', 'Docklands']],
    ['commuter', 'MANAGE_ZONES', ['Campus']],
    ['viewer', 'MANAGE_ZONES', []],
    ['ops', 'VIEW_ZONE', []],
    ['ops', 'MANAGE_SYSTEM', ['Campus', 'Docklands', 'Zone1']],
    ['admin', 'VIEW_ZONE', ['Campus', 'Docklands', 'Zone1']],
    ['admin', 'NO_ACCESS', []],
    ['off', 'VIEW_ZONE', []],
  ])('are for %s and %s: %j', async (user, permission, zones) => {
    expect(namesOf(await reach(checker, user, permission)).sort()).toEqual(zones);
  });

  it('each come with their reason', async () => {
    expect(reasonsOf(await reach(commuter, 'commuter', 'VIEW_ZONE'))).toEqual({
      Campus: byRole('Manager', 'New York').reason,
      Docklands: byRole('Viewer', 'London').reason,
    });
  });

  it('are shown to a Manager only as far as they manage', async () => {
    await admin.ok.put(`${LONDON}/members/viewer/roles/Viewer`);
    expect(namesOf(await reach(commuter, 'viewer', 'VIEW_ZONE'))).toEqual(['Campus']);
    await admin.ok.delete(`${LONDON}/members/viewer`);
  });
});

describe('the users who can reach a zone', () => {
  const reach = (api, permission) => api.all(`${NEW_YORK}/zones/Campus/users?permission=${permission}`);

  it.each([
    ['MANAGE_ZONES', ['admin', 'commuter']],
    ['MANAGE_SYSTEM', ['admin', 'ops']],
    ['NONE', ['admin', 'commuter', 'manager', 'ops', 'viewer']],
    ['BYPASS_ACCESS', ['admin']],
    ['NO_ACCESS', []],
  ])('are for %s: %j', async (permission, users) => {
    expect(namesOf(await reach(checker, permission)).sort()).toEqual(users);
  });

  it('include superusers, each with their reason, for a Manager too', async () => {
    expect(reasonsOf(await reach(commuter, 'VIEW_ZONE'))).toEqual({
      admin: { code: 'superuser' },
      commuter: byRole('Manager', 'New York').reason,
      viewer: byRole('Viewer', 'New York').reason,
    });
  });
});

it.each(['/v1/users/viewer/zones', `${NEW_YORK}/zones/Campus/users`])(
  '%s refuses an unknown permission',
  async (path) => {
    expect(complaint(await admin.get(`${path}?permission=FLY`))).toBe('400 invalid-request: permission');
  },
);
