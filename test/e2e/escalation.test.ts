import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const CHOSEN = 'chosen by someone else';
const FORBIDDEN = '403 forbidden';

let service, admin, manager;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny-manager', ['New York', 'Manager']);
});

/** Everything that a Manager might do to an account. */
async function takeOver(username, target) {
  const user = `/v1/users/${username}`;
  const key = await target.ok.post(`${user}/keys`, { name: 'own' });
  return {
    createKey: outcome(await manager.post(`${user}/keys`, { name: 'planted' })),
    makeSuperuser: outcome(await manager.put(`${user}/superuser`)),
    listKeys: outcome(await manager.get(`${user}/keys`)),
    revokeKey: outcome(await manager.delete(`${user}/keys/${key.id}`)),
    edit: outcome(await manager.patch(user, { email: 'elsewhere@example.com' })),
    setPassword: outcome(await manager.put(`${user}/password`, { password: CHOSEN })),
    rename: outcome(await manager.patch(user, { username: username.toUpperCase() })),
    disable: outcome(await manager.patch(user, { enabled: false })),
    delete: outcome(await manager.delete(user)),
  };
}

const NO_CONTROL = {
  createKey: FORBIDDEN,
  makeSuperuser: FORBIDDEN,
  listKeys: FORBIDDEN,
  revokeKey: FORBIDDEN,
  edit: FORBIDDEN,
  setPassword: FORBIDDEN,
  rename: FORBIDDEN,
  disable: FORBIDDEN,
  delete: FORBIDDEN,
};
const CONTROL = { ...NO_CONTROL, listKeys: '200', revokeKey: '200', edit: '200', disable: '200', delete: '200' };

describe('a Manager', () => {
  it('controls a user at home in their organization', async () => {
    const target = await service.addUser(manager, 'local', ['New York', 'Viewer']);
    expect(await takeOver('local', target)).toEqual({ ...CONTROL, setPassword: '200', rename: '200' });
  });

  it('cannot take over a superuser who is in their organization', async () => {
    const target = await service.addUser(manager, 'root', ['New York', 'Viewer']);
    await admin.ok.put('/v1/users/root/superuser');
    expect(await takeOver('root', target)).toEqual(NO_CONTROL);
    expect(outcome(await manager.delete('/v1/users/root/superuser'))).toBe(FORBIDDEN);
    expect((await (await service.signIn('root')).ok.get('/v1/me')).superuser).toBe(true);
  });

  it.each([
    ['an outsider', 'londoner', [['London', 'Viewer']]],
    ['a user with no home', 'drifter', []],
  ])('cannot take over %s by adding them first', async (_, username, grants) => {
    const target = await service.addUser(admin, username, ...grants);
    await manager.ok.put(`${NEW_YORK}/members/${username}`);
    await manager.ok.put(`${NEW_YORK}/members/${username}/roles/Viewer`);
    expect(outcome(await manager.patch(`/v1/users/${username}`, { home: 'New York' }))).toBe(FORBIDDEN);
    expect(await takeOver(username, target)).toEqual(NO_CONTROL);
  });

  it.each(['SysAdmin', 'PortalUser'])('cannot take over a %s at home in their organization', async (role) => {
    const target = await service.addUser(admin, `ny-${role}`, ['New York', 'Viewer'], ['London', role]);
    expect(await takeOver(`ny-${role}`, target)).toEqual(NO_CONTROL);
  });

  it('cannot set the password of, or rename, a user who has a role elsewhere', async () => {
    const target = await service.addUser(admin, 'commuter', ['New York', 'Viewer'], ['London', 'Viewer']);
    expect(await takeOver('commuter', target)).toEqual(CONTROL);
  });

  it('loses control of a user who leaves, and does not regain it by adding them again', async () => {
    const target = await service.addUser(manager, 'leaver', ['New York', 'Viewer']);
    await manager.ok.delete(`${NEW_YORK}/members/leaver`);
    await manager.ok.put(`${NEW_YORK}/members/leaver`);
    expect(await takeOver('leaver', target)).toEqual(NO_CONTROL);
  });

  it('gains control of a user when a superuser changes their home', async () => {
    const target = await service.addUser(admin, 'mover', ['London']);
    await admin.ok.patch('/v1/users/mover', { home: 'New York' });
    expect(await takeOver('mover', target)).toEqual({ ...CONTROL, setPassword: '200', rename: '200' });
  });

  it.each(['SysAdmin', 'PortalUser'])('cannot give anyone %s', async (role) => {
    await manager.ok.post('/v1/users', { username: `no-${role}`, grants: [{ organization: 'New York' }] });
    const head = await headOf(service);
    const replies = [
      await manager.put(`${NEW_YORK}/members/ny-manager/roles/${role}`),
      await manager.put(`${NEW_YORK}/members/no-${role}/roles/${role.toLowerCase()}`),
      await manager.put(`${NEW_YORK}/members/manager/roles/${role}`),
      await manager.post('/v1/users', { username: 'puppet', grants: [{ organization: 'New York', role }] }),
    ];
    expect(replies.map(outcome)).toEqual(Array(4).fill(FORBIDDEN));
    expect(await headOf(service)).toBe(head);
  });

  it('cannot revoke SysAdmin, not even by removing the member', async () => {
    await admin.ok.post('/v1/users', { username: 'ops', grants: [{ organization: 'New York', role: 'SysAdmin' }] });
    expect(outcome(await manager.delete(`${NEW_YORK}/members/ops/roles/SysAdmin`))).toBe(FORBIDDEN);
    expect(outcome(await manager.delete(`${NEW_YORK}/members/ops`))).toBe(FORBIDDEN);
  });

  it('creates users only with a home that they manage', async () => {
    const create = async (grants) => outcome(await manager.post('/v1/users', { username: 'stray', grants }));
    expect(await create([])).toBe(FORBIDDEN);
    expect(await create([{ organization: 'London' }])).toBe('404 not-found');
    expect(await create([{ organization: 'New York' }, { organization: 'London' }])).toBe('404 not-found');
    expect(outcome(await admin.get('/v1/users/stray'))).toBe('404 not-found');
  });

  it('cannot add themselves to another organization', async () => {
    expect(outcome(await manager.put(`${LONDON}/members/ny-manager/roles/Viewer`))).toBe('404 not-found');
  });
});

describe('the superuser flag', () => {
  it('changes only with a password sign-in on the cli channel', async () => {
    await service.addUser(admin, 'second');
    await admin.ok.put('/v1/users/second/superuser');
    const key = await admin.ok.post('/v1/users/admin/keys', { name: 'automation' });
    for (const api of [await service.signIn('admin', { channel: 'api' }), service.as(key.token)]) {
      const replies = [
        await api.put('/v1/users/manager/superuser'),
        await api.delete('/v1/users/second/superuser'),
        await api.put('/v1/users/second/password', { password: CHOSEN }),
      ];
      expect(replies.map(outcome)).toEqual(Array(3).fill('403 cli-only'));
    }
    expect(outcome(await admin.put('/v1/users/second/password', { password: CHOSEN }))).toBe('200');
  });

  it('is no field of a new or edited user', async () => {
    const created = await admin.post('/v1/users', { username: 'born-root', password: PASSWORD, superuser: true });
    const edited = await admin.patch('/v1/users/manager', { superuser: true });
    expect([created, edited].map(complaint)).toEqual(Array(2).fill('400 invalid-request: superuser'));
  });
});

it('never records a change after the revocation of the right that it needed', async () => {
  const busy = await service.addUser(admin, 'busy', ['New York', 'Manager']);
  const create = (n) => busy.post(`${NEW_YORK}/zones`, { name: `race ${n}` });
  const [revoked, ...replies] = await Promise.all([
    create(0).then(() => admin.ok.delete(`${NEW_YORK}/members/busy/roles/Manager`)),
    ...Array.from({ length: 30 }, (_, n) => create(n + 1)),
  ]);
  const late = replies.filter((reply) => outcome(reply) !== FORBIDDEN && !(reply.body.revision < revoked.revision));
  expect(late).toEqual([]);
  expect(outcome(await create(31))).toBe(FORBIDDEN);
});
