import { until } from '../support/until.js';
import { manualClock, MINUTE } from '../support/clock.js';
import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { SECRET, storedEvents } from '../support/stored-events.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

const clock = manualClock();
let service, admin, ids;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ clock: clock.now, env: { ZONEWARDEN_SECRET: SECRET } });
  admin = service.admin;
  ids = await foundTwoCities(service);
});

const grant = (api, user, role, expiresAt?) => api.put(`${NEW_YORK}/members/${user}/roles/${role}`, { expiresAt });
const check = (user) => admin.ok.post('/v1/check', { user, permission: 'VIEW_ZONE', zone: 'New York/Campus' });
const expiriesOf = async (name) =>
  (await storedEvents(service.stores)).filter(({ type, username }) => type === 'RoleExpired' && username === name);
/** Whatever is due has been recorded by the time that a command is answered. */
const runACommand = () => admin.ok.put(`${NEW_YORK}/members/admin`);

async function temporary(username, role) {
  const api = await service.addUser(admin, username, ['New York']);
  const expiresAt = clock.in(MINUTE);
  expect(outcome(await grant(admin, username, role, expiresAt))).toBe('200');
  return { api, expiresAt };
}

it('ends access at the very millisecond, with warm caches and no command in between', async () => {
  const { api, expiresAt } = await temporary('ann', 'Viewer');
  async function look() {
    const [{ allowed, reason }, zone, zones, users, { roles, expiring }] = await Promise.all([
      check('ann'),
      api.get(`${NEW_YORK}/zones/Campus`).then(outcome),
      admin.all('/v1/users/ann/zones').then(namesOf),
      admin.all(`${NEW_YORK}/zones/Campus/users`).then(namesOf),
      admin.ok.get(`${NEW_YORK}/members/ann`),
    ]);
    return { allowed, reason, zone, zones, users: users.sort(), roles, expiring };
  }
  await look();
  clock.advance(MINUTE - 1);
  expect(await look()).toEqual({
    allowed: true,
    reason: { code: 'role', role: 'Viewer', organization: 'New York', expiresAt },
    zone: '200',
    zones: ['Campus'],
    users: ['admin', 'ann'],
    roles: ['Viewer'],
    expiring: [{ role: 'Viewer', expiresAt }],
  });
  clock.advance(1);
  expect(await look()).toEqual({
    allowed: false,
    reason: { code: 'no-role', organization: 'New York' },
    zone: '403 forbidden',
    zones: [],
    users: ['admin'],
    roles: [],
    expiring: undefined,
  });
});

it('records one RoleExpired by itself, and no other after a restart', async () => {
  await runACommand();
  const { api, expiresAt } = await temporary('bob', 'Viewer');
  const { id: userId, revision } = await api.ok.get('/v1/me');
  clock.advance(MINUTE);
  await until('the expiry is recorded', async () => (await headOf(service)) > revision);
  await service.restart();
  await runACommand();
  const member = { userId, username: 'bob', organizationId: ids.newYork, organization: 'New York' };
  expect(await expiriesOf('bob')).toEqual([
    { type: 'RoleExpired', ...member, roleId: 'Viewer', role: 'Viewer', expiresAt },
  ]);
  expect(await headOf(service)).toBe(revision + 1);
});

it('ends a grant whose time came while the server was down', async () => {
  await temporary('cat', 'Viewer');
  await service.restart({ meanwhile: () => clock.advance(MINUTE) });
  expect((await check('cat')).allowed).toBe(false);
  await runACommand();
  expect(await expiriesOf('cat')).toHaveLength(1);
});

it('records no expiry for a grant that was extended, made permanent or revoked', async () => {
  const names = ['longer', 'permanent', 'revoked'];
  for (const username of names) {
    const grants = [{ organization: 'New York', role: 'Viewer', expiresAt: clock.in(MINUTE) }];
    await admin.ok.post('/v1/users', { username, grants });
  }
  await grant(admin, 'longer', 'Viewer', clock.in(MINUTE + 1));
  await grant(admin, 'permanent', 'Viewer');
  await admin.ok.delete(`${NEW_YORK}/members/revoked/roles/Viewer`);
  clock.advance(MINUTE);
  await runACommand();
  for (const name of names) {
    expect([name, (await check(name)).allowed, await expiriesOf(name)]).toEqual([name, name !== 'revoked', []]);
  }
});

it('ends a console sign-in for good, and leaves the others', async () => {
  const { api } = await temporary('dan', 'Viewer');
  const open = () =>
    service.anonymous.post('/v1/sessions', { username: 'dan', password: PASSWORD, channel: 'console' });
  const inConsole = service.as(/=([^;]+)/.exec((await open()).headers['set-cookie'][0])[1]);
  clock.advance(MINUTE - 1);
  expect(outcome(await inConsole.get('/v1/organizations'))).toBe('200');
  clock.advance(1);
  // Which of the two it is depends on whether the expiry has been recorded yet.
  expect(['403 console-not-allowed', '401 unauthenticated']).toContain(
    outcome(await inConsole.get('/v1/organizations')),
  );
  expect(outcome(await open())).toBe('403 console-not-allowed');

  await grant(admin, 'dan', 'Viewer');
  expect(outcome(await inConsole.get('/v1/organizations'))).toBe('401 unauthenticated');
  expect(outcome(await api.get('/v1/organizations'))).toBe('200');
});

it('takes saved configurations off the zones that it loses', async () => {
  const { api } = await temporary('eve', 'Viewer');
  await api.ok.put('/v1/me/configurations/map', { content: 1 });
  await api.ok.put(`${NEW_YORK}/zones/Campus/configurations/map`);
  clock.advance(MINUTE);
  await grant(admin, 'eve', 'Viewer');
  expect(await api.all(`${NEW_YORK}/zones/Campus/configurations`)).toEqual([]);
});

it('takes only a time in the future', async () => {
  expect(complaint(await grant(admin, 'manager', 'Viewer', clock.in(0)))).toBe('400 invalid-request: expiresAt');
});

it('lets nobody extend their own grant, or give a permission for longer than they hold it', async () => {
  const { api, expiresAt } = await temporary('fay', 'Manager');
  const later = clock.in(MINUTE + 1);
  const create = (until) =>
    api.post('/v1/users', {
      username: 'gus',
      grants: [{ organization: 'New York', role: 'Viewer', expiresAt: until }],
    });
  const refused = [
    await grant(api, 'fay', 'Manager', later),
    await grant(api, 'fay', 'Manager'),
    await grant(api, 'fay', 'Viewer', later),
    await grant(api, 'manager', 'Viewer', later),
    await grant(api, 'manager', 'Viewer'),
    await create(later),
    await api.put('/v1/users/permanent/password', { password: PASSWORD }),
  ];
  expect(refused.map(outcome)).toEqual(Array(7).fill('403 forbidden'));
  const allowed = [
    await grant(api, 'manager', 'Viewer', expiresAt),
    await create(expiresAt),
    await grant(api, 'fay', 'Manager', clock.in(1)),
  ];
  expect(allowed.map(outcome)).toEqual(['200', '201', '200']);
  clock.advance(1);
  expect(outcome(await api.post(`${NEW_YORK}/zones`, { name: 'Late' }))).toBe('403 forbidden');
});
