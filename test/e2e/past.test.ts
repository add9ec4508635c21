import { HOUR, MINUTE, manualClock } from '../support/clock.js';
import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const clock = manualClock();
const started = clock.now();
const after = (ms) => new Date(started + ms).toISOString();
const ANN = { user: 'ann', permission: 'VIEW_ZONE', zone: 'New York/Campus' };
const at = {};
let service, admin, ny, ldn, former, bob, ids;

const ask = (api, asOf, question = {}) => api.ok.post('/v1/check', { ...ANN, ...question, asOf });
const codeOf = async (...question) => (await ask(...question)).reason.code;

afterAll(() => service.stop());
beforeAll(async () => {
  ({ admin } = service = await startService({ clock: clock.now }));
  const step = async (name, command) => (at[name] = (await command).revision);
  ids = await foundTwoCities(service);
  former = await service.addUser(admin, 'former', ['New York', 'Manager']);
  ldn = await service.addUser(admin, 'ldn', ['London', 'Manager']);
  bob = await service.addUser(admin, 'bob', ['London', 'Viewer']);
  ids.bob = (await bob.ok.get('/v1/me')).id;
  await admin.ok.post('/v1/roles', { name: 'Guide', permissions: ['VIEW_ZONE'] });
  at.empty = await headOf(service);

  clock.advance(MINUTE);
  const grants = [{ organization: 'New York', role: 'Guide' }];
  ({ id: ids.ann, revision: at.granted } = await former.ok.post('/v1/users', { username: 'ann', grants }));
  await step('lent', former.ok.put(`${NEW_YORK}/members/bob/roles/Viewer`, { expiresAt: after(HOUR) }));
  clock.advance(2 * HOUR);
  await step('redefined', admin.ok.patch('/v1/roles/Guide', { name: 'Builder', permissions: ['MANAGE_ZONES'] }));
  await admin.ok.patch('/v1/users/former', { username: 'retired' });
  await admin.ok.delete(`${NEW_YORK}/members/retired`);
  await admin.ok.delete('/v1/users/ann');
  await admin.ok.post('/v1/users', { username: 'ann' });
  await admin.ok.delete(`${NEW_YORK}/zones/Campus`);
  await admin.ok.patch(NEW_YORK, { name: 'Gotham' });
  ny = await service.addUser(admin, 'ny', ['Gotham', 'Manager']);
  await step('hosted', ny.ok.put('/v1/organizations/Gotham/members/bob/roles/Viewer', { expiresAt: after(9 * HOUR) }));
  await step('moved', admin.ok.patch(`${LONDON}/zones/Docklands`, { organization: 'Gotham' }));
});

const asGuide = () => ({
  code: 'role',
  role: 'Guide',
  organization: 'New York',
  granted: { revision: at.granted, time: after(MINUTE), actor: 'former' },
});

describe('a past check', () => {
  it('finds things under the names they had, with the role as it stood, and says who granted it', async () => {
    expect(await ask(admin, at.granted)).toEqual({ allowed: true, reason: asGuide(), revision: at.granted });
    expect(await ask(admin, String(at.lent))).toEqual({ allowed: true, reason: asGuide(), revision: at.lent });
    expect(await codeOf(admin, at.redefined)).toBe('no-role');
    expect(await codeOf(admin, at.granted, { zone: 'Gotham/Campus' })).toBe('unknown-zone');
  });

  it('says who made a superuser', async () => {
    const [{ revision, time }] = await admin.all('/v1/audit?type=SuperuserGranted');
    const { reason } = await ask(admin, at.granted, { user: 'admin' });
    expect(reason).toEqual({ code: 'superuser', granted: { revision, time, actor: null } });
  });

  it('never sees half a command', async () => {
    const unknown = { allowed: false, reason: { code: 'unknown-user' } };
    expect(await ask(admin, at.granted - 1)).toEqual({ ...unknown, revision: at.empty });
    expect(await ask(admin, after(MINUTE - 1))).toEqual({ ...unknown, revision: at.empty });
    for (const asOf of [0, '2001-01-01T00:00:00Z'])
      expect(await ask(admin, asOf)).toEqual({ ...unknown, revision: -1 });
  });

  it('ends a grant at its time, though the expiry was recorded later', async () => {
    const answers = await Promise.all([HOUR - 1, HOUR].map((ms) => ask(admin, after(ms), { user: 'bob' })));
    const granted = { revision: at.lent, time: after(MINUTE), actor: 'former' };
    const organization = 'New York';
    expect(answers).toEqual([
      {
        allowed: true,
        reason: { code: 'role', role: 'Viewer', organization, expiresAt: after(HOUR), granted },
        revision: at.lent,
      },
      { allowed: false, reason: { code: 'no-role', organization }, revision: at.lent },
    ]);
    expect(await codeOf(admin, at.lent, { user: 'bob' })).toBe('role');
  });

  it('works in a batch', async () => {
    expect(await admin.ok.post('/v1/check/batch', { checks: [ANN], asOf: at.granted })).toEqual({
      results: [{ allowed: true, reason: asGuide() }],
      revision: at.granted,
    });
  });

  it("goes by the caller's present rights", async () => {
    const question = { ...ANN, asOf: at.granted };
    expect(await ask(ny, at.granted)).toEqual(await ask(admin, at.granted));
    for (const api of [former, ldn, bob]) expect(outcome(await api.post('/v1/check', question))).toBe('403 forbidden');
    expect(await codeOf(bob, at.lent, { user: 'bob' })).toBe('role');
    expect(await codeOf(former, at.granted, { user: 'former' })).toBe('unknown-zone');
    expect(await codeOf(ny, at.granted, { user: 'ldn' })).toBe('unknown-user');
  });

  it('is refused for the future, and for what is no moment', async () => {
    for (const asOf of [(await headOf(service)) + 1, clock.in(1), -1, 1.5, '', 'yesterday', '2026-03-03', true, {}]) {
      const replies = [
        await admin.post('/v1/check', { ...ANN, asOf }),
        await admin.get(`/v1/users/bob/zones?asOf=${encodeURIComponent(String(asOf))}`),
      ];
      expect([asOf, ...replies.map(complaint)]).toEqual([asOf, ...Array(2).fill('400 invalid-request: asOf')]);
    }
  });
});

describe('a past list', () => {
  it('has the zones that a deleted user reached', async () => {
    const campus = { id: ids.campus, name: 'Campus', organizationId: ids.newYork, organization: 'New York' };
    const expected = { items: [{ ...campus, reason: asGuide() }], next: null, revision: at.granted };
    for (const api of [admin, ny]) expect(await api.ok.get(`/v1/users/ann/zones?asOf=${at.granted}`)).toEqual(expected);
  });

  it('has the users who reached a deleted zone', async () => {
    const users = async (asOf) => namesOf(await ny.all(`${NEW_YORK}/zones/Campus/users?limit=1&asOf=${asOf}`)).sort();
    expect(await users(after(HOUR - 1))).toEqual(['admin', 'ann', 'bob', 'former']);
    expect(await users(after(HOUR))).toEqual(['admin', 'ann', 'former']);
  });

  it('keeps to what the caller sees now', async () => {
    expect(namesOf(await ny.all(`/v1/users/bob/zones?asOf=${at.lent}`))).toEqual(['Campus']);
    expect(await former.all(`/v1/users/former/zones?asOf=${at.lent}`)).toEqual([]);
    for (const path of ['/v1/users/ann/zones', `${NEW_YORK}/zones/Campus/users`])
      expect(outcome(await ldn.get(`${path}?asOf=${at.lent}`))).toBe('404 not-found');
  });
});

describe('a diff', () => {
  const diff = (api, from, to) => api.all(`/v1/audit/diff?from=${from}&to=${to}`);
  const view = (user, organization, more = {}) => ({
    userId: ids[user],
    user,
    permission: 'VIEW_ZONE',
    organization,
    ...more,
  });
  const change = (username, gained, lost) => ({ id: ids[username], username, gained, lost });

  it('lists who gained and lost what, in either direction', async () => {
    expect(await diff(admin, at.empty, at.granted)).toEqual([change('ann', [view('ann', 'New York')], [])]);
    expect(await diff(admin, at.granted, at.empty)).toEqual([change('ann', [], [view('ann', 'New York')])]);
    expect(await diff(admin, after(HOUR - 1), after(HOUR))).toEqual([change('bob', [], [view('bob', 'New York')])]);
    expect(await diff(admin, at.lent, at.lent)).toEqual([]);
  });

  it('gives a Manager their own organizations', async () => {
    expect(await diff(ny, at.empty, at.lent)).toEqual(await diff(admin, at.empty, at.lent));
    expect(await diff(ldn, at.empty, at.lent)).toEqual([]);
  });

  it("does not tell through a moved zone what a guest holds at the zone's other end", async () => {
    const ofBob = async (api) => (await diff(api, at.hosted, at.moved)).filter(({ username }) => username === 'bob');
    expect(await ofBob(admin)).toEqual([]);
    expect(await ofBob(ny)).toEqual([change('bob', [view('bob', 'Gotham', { zone: 'Docklands' })], [])]);
    expect(await ofBob(ldn)).toEqual([change('bob', [], [view('bob', 'London', { zone: 'Docklands' })])]);
  });

  it.each([
    ['from=0', 'to'],
    ['from=99999&to=0', 'from'],
    ['from=0&to=2999-01-01T00:00:00Z', 'to'],
  ])('refuses %s', async (query, field) => {
    expect(complaint(await admin.get(`/v1/audit/diff?${query}`))).toBe(`400 invalid-request: ${field}`);
  });
});

describe('an access review', () => {
  const review = (api) => api.all('/v1/organizations/Gotham/review?limit=1');
  const now = after(MINUTE + 2 * HOUR);

  it("has each member's grants, and a guest's last sign-in only for those who see their profile", async () => {
    const [{ revision, data }] = await admin.all('/v1/audit?user=ny&type=RoleGranted');
    const grants = [{ role: 'Manager', granted: { revision, time: now, actor: 'admin' }, expiresAt: null }];
    const resident = { id: data.userId, username: 'ny', guest: false, grants, enabled: true, lastSignIn: now };
    const lent = {
      role: 'Viewer',
      granted: { revision: at.hosted, time: now, actor: 'ny' },
      expiresAt: after(9 * HOUR),
    };
    const guest = { id: ids.bob, username: 'bob', guest: true, grants: [lent] };
    const byName = async (api) => (await review(api)).sort((a, b) => a.username.localeCompare(b.username));
    expect(await byName(ny)).toEqual([guest, resident]);
    expect(await byName(admin)).toEqual([{ ...guest, enabled: true, lastSignIn: after(0) }, resident]);
  });

  it('shows who has never signed in', async () => {
    const [{ username, lastSignIn }] = await admin.all('/v1/organizations/Organization1/review?search=man');
    expect({ username, lastSignIn }).toEqual({ username: 'manager', lastSignIn: null });
  });
});
