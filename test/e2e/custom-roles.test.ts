import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

let service, admin, manager;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  await admin.ok.post('/v1/permissions', { name: 'EXPORT' });
});

const define = (name, ...permissions) => admin.post('/v1/roles', { name, permissions });
const grantOf = (user, role) => `${NEW_YORK}/members/${user}/roles/${role}`;
const holder = (username, role?) =>
  admin.ok.post('/v1/users', { username, grants: [{ organization: 'New York', role }] });
const check = (user, permission, zone = 'New York/Campus') => admin.ok.post('/v1/check', { user, permission, zone });

it('gives a custom permission only in the organization of the grant', async () => {
  await define('Analyst', 'export');
  const { revision } = await holder('ann', 'analyst');
  expect([await check('ann', 'EXPORT'), await check('ann', 'EXPORT', 'London/Docklands')]).toEqual([
    { allowed: true, reason: { code: 'role', role: 'Analyst', organization: 'New York' }, revision },
    { allowed: false, reason: { code: 'not-a-member', organization: 'London' }, revision },
  ]);
  expect(namesOf(await admin.all('/v1/users/ann/zones?permission=EXPORT'))).toEqual(['Campus']);
  expect(complaint(await admin.post('/v1/check', { user: 'ann', permission: 'EXPORT' }))).toBe(
    '400 invalid-request: zone',
  );
});

it("changes its holders' access at the revision of an edit", async () => {
  const { id } = (await define('Reader', 'VIEW_ZONE')).body;
  const bob = await service.addUser(admin, 'bob', ['New York', 'Reader']);
  expect([(await check('bob', 'EXPORT')).allowed, outcome(await bob.get('/v1/zones'))]).toEqual([false, '200']);

  const { revision } = await admin.ok.patch('/v1/roles/Reader', { name: 'Writer', permissions: ['EXPORT', 'export'] });
  expect(await check('bob', 'EXPORT')).toEqual({
    allowed: true,
    reason: { code: 'role', role: 'Writer', organization: 'New York' },
    revision,
  });
  expect(outcome(await bob.get('/v1/zones'))).toBe('403 forbidden');
  expect((await admin.ok.get(`${NEW_YORK}/members/bob`)).roles).toEqual(['Writer']);
  expect(await bob.ok.get('/v1/roles/writer')).toEqual({
    id,
    name: 'Writer',
    permissions: ['EXPORT'],
    builtIn: false,
    version: revision,
    revision,
  });
});

it('keeps what is built in as it is', async () => {
  const head = await headOf(service);
  for (const role of ['Manager', 'PortalUser', 'SysAdmin', 'Viewer']) {
    const replies = [
      await admin.patch(`/v1/roles/${role}`, { permissions: [] }),
      await admin.delete(`/v1/roles/${role}`),
      await define(role.toUpperCase()),
    ];
    expect(replies.map(outcome)).toEqual(['403 forbidden', '403 forbidden', '409 name-taken']);
  }
  expect(outcome(await admin.delete('/v1/permissions/VIEW_ZONE'))).toBe('403 forbidden');
  expect(outcome(await admin.post('/v1/permissions', { name: 'manage_scout' }))).toBe('409 name-taken');
  expect(await headOf(service)).toBe(head);
});

it.each(['BYPASS_ACCESS', 'NO_ACCESS', 'NONE', 'FLY'])('lets no role carry %s', async (permission) => {
  expect(complaint(await define('Odd', 'VIEW_ZONE', permission))).toBe('400 invalid-request: permissions[1]');
});

it('deletes a role or a permission only once nothing uses it', async () => {
  await admin.ok.post('/v1/permissions', { name: 'PRINT' });
  await define('Printer', 'PRINT');
  await admin.ok.put('/v1/operations/print', { permission: 'PRINT' });
  await holder('cat', 'Printer');
  const steps = [
    ['/v1/roles/Printer', '409 in-use'],
    ['/v1/permissions/PRINT', '409 in-use'],
    [grantOf('cat', 'Printer'), '200'],
    ['/v1/roles/Printer', '200'],
    ['/v1/permissions/PRINT', '409 in-use'],
    ['/v1/operations/print', '200'],
    ['/v1/permissions/PRINT', '200'],
    ['/v1/permissions/PRINT', '404 not-found'],
  ];
  const seen = [];
  for (const [path] of steps) seen.push([path, outcome(await admin.delete(path))]);
  expect(seen).toEqual(steps);
});

it('lets a Manager hand out a custom role, or take over its holder, only with all that it carries', async () => {
  await define('Exporter', 'VIEW_ZONE', 'EXPORT');
  await holder('dan', 'Exporter');
  await holder('eve');
  const attempts = async () =>
    [
      await manager.put(grantOf('ny', 'Exporter')),
      await manager.put(grantOf('eve', 'Exporter')),
      await manager.post('/v1/users', { username: 'fay', grants: [{ organization: 'New York', role: 'Exporter' }] }),
      await manager.put('/v1/users/dan/password', { password: PASSWORD }),
      await manager.delete(grantOf('dan', 'Exporter')),
    ].map(outcome);
  expect(await attempts()).toEqual(Array(5).fill('403 forbidden'));
  await admin.ok.put(grantOf('ny', 'Exporter'));
  expect(await attempts()).toEqual(['200', '200', '201', '200', '200']);
});

it('opens the console to the holder of any custom role', async () => {
  await define('Guest');
  await service.addUser(admin, 'gus', ['New York', 'Guest']);
  const reply = await service.anonymous.post('/v1/sessions', {
    username: 'gus',
    password: PASSWORD,
    channel: 'console',
  });
  expect(outcome(reply)).toBe('201');
});

describe.each([
  ['roles', (name) => define(name), 'Manager'],
  ['permissions', (name) => admin.post('/v1/permissions', { name }), 'MANAGE_SCOUTS'],
  ['operations', (name) => admin.put(`/v1/operations/${name}`), 'zonewarden.listZones'],
])('the list of %s', (list, create, builtInName) => {
  const added = [1, 2, 3].map((number) => `${builtInName.slice(0, 4)}-${number}`);
  beforeAll(async () => {
    for (const name of added) await create(name);
  });

  it('holds the built-in ones and then the stored ones, each once, wherever a page ends', async () => {
    const { items } = await admin.ok.get(`/v1/${list}?limit=1000`);
    const count = items.filter(({ builtIn }) => builtIn).length;
    expect(items.map(({ builtIn }) => builtIn)).toEqual(items.map((_, index) => index < count));
    expect(
      namesOf(items)
        .filter((name) => added.includes(name))
        .sort(),
    ).toEqual(added);
    for (const limit of [1, count - 1, count, count + 1]) {
      expect(await admin.all(`/v1/${list}?limit=${limit}`)).toEqual(items);
    }
  });

  it('is searched in both parts', async () => {
    const prefix = builtInName.slice(0, 4).toLowerCase();
    const matching = namesOf(await admin.all(`/v1/${list}`)).filter((name) => name.toLowerCase().startsWith(prefix));
    expect(matching.filter((name) => name === builtInName || added.includes(name))).toHaveLength(4);
    expect(namesOf(await admin.all(`/v1/${list}?limit=3&search=${prefix}`))).toEqual(matching);
  });
});
