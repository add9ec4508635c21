import { path } from '../support/api.js';
import { complaint, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

let service, admin, ids;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  ids = await foundTwoCities(service);
});

const mayView = async (user, zone) =>
  (await admin.ok.post('/v1/check', { user, permission: 'VIEW_ZONE', zone })).allowed;

describe('a username', () => {
  it.each(['a', '_', '.a', '..a', '1a', '1.5', 'a-', 'me', 'x'.repeat(64)])('may be %j', async (username) => {
    const { id } = await admin.ok.post('/v1/users', { username });
    const found = await admin.ok.get(`/v1/users/${username}`);
    expect([found.id, found.username]).toEqual([id, username]);
  });

  it.each(['', '.', '..', '7', '123', '-', '-a', 'a b', 'é', 'a@b', 'a\n', 'id:a', 'x'.repeat(65)])(
    'may not be %j',
    async (username) => {
      const replies = [
        await admin.post('/v1/users', { username }),
        await admin.patch('/v1/users/manager', { username }),
      ];
      expect(replies.map(complaint)).toEqual(Array(2).fill('400 invalid-request: username'));
    },
  );

  it('is free again after a rename, which keeps the roles and the sign-ins', async () => {
    const user = await service.addUser(admin, 'maiden', ['London', 'Viewer']);
    await admin.ok.patch('/v1/users/maiden', { username: 'married' });
    await admin.ok.post('/v1/users', { username: 'maiden' });
    expect((await user.ok.get('/v1/me')).username).toBe('married');
    expect(await mayView('married', 'London/Docklands')).toBe(true);
    expect(await mayView('maiden', 'London/Docklands')).toBe(false);
  });
});

describe.each([
  ['user', '/v1/users', 'username', ['McCoy', 'mccoy', 'MCCOY'], ['Twin', 'twin', 'TWIN', 'tWin']],
  ['organization', '/v1/organizations', 'name', ['Zürich', 'zu\u0308rich', 'ZÜRICH'], ['Köln', 'KO\u0308LN', ' köln ']],
  ['zone', `${NEW_YORK}/zones`, 'name', ['Café', 'cafe\u0301', 'CAFÉ'], ['Lab', 'LAB', 'lab ']],
])('the name of a %s', (_, list, field, [typed, ...others], racing) => {
  it('keeps its typed spelling, and is found and taken in any other', async () => {
    const { id } = await admin.ok.post(list, { [field]: typed });
    for (const reference of [...others, `id:${id}`]) {
      const found = await admin.ok.get(list + path`/${reference}`);
      expect([found.id, found[field]]).toEqual([id, typed]);
    }
    const other = await admin.ok.post(list, { [field]: 'other' });
    for (const name of others) {
      expect(outcome(await admin.post(list, { [field]: name }))).toBe('409 name-taken');
      expect(outcome(await admin.patch(`${list}/id:${other.id}`, { [field]: name }))).toBe('409 name-taken');
    }
    await admin.ok.patch(`${list}/id:${id}`, { [field]: others[1] });
    expect((await admin.ok.get(`${list}/id:${id}`))[field]).toBe(others[1]);
  });

  it('goes to one of several spellings created at once', async () => {
    const replies = await Promise.all(racing.map((name) => admin.post(list, { [field]: name })));
    expect(replies.map(outcome).sort()).toEqual(['201', ...racing.slice(1).map(() => '409 name-taken')]);
    const found = await admin.all(list + path`?search=${racing[0]}`);
    expect(found.map(({ id }) => id)).toEqual([replies.find(({ status }) => status === 201).body.id]);
  });
});

describe('a recreated name', () => {
  it('inherits no role, flag, token or key of the user', async () => {
    const before = await service.addUser(admin, 'phoenix', ['New York', 'Manager']);
    await admin.ok.put('/v1/users/phoenix/superuser');
    const key = service.as((await before.ok.post('/v1/users/phoenix/keys', { name: 'old' })).token);
    const { id } = await key.ok.get('/v1/me');
    await admin.ok.delete('/v1/users/phoenix');
    const after = await service.addUser(admin, 'phoenix');

    expect(outcome(await before.get('/v1/me'))).toBe('401 unauthenticated');
    expect(outcome(await key.get('/v1/me'))).toBe('401 unauthenticated');
    expect(outcome(await admin.get(`/v1/users/id:${id}`))).toBe('404 not-found');
    expect(await mayView('phoenix', 'New York/Campus')).toBe(false);
    expect(await after.all('/v1/organizations')).toEqual([]);
    expect(await after.all('/v1/users/phoenix/keys')).toEqual([]);
  });

  it('inherits no member of the organization', async () => {
    const old = await admin.ok.post('/v1/organizations', { name: 'Atlantis' });
    await admin.ok.post('/v1/users', { username: 'diver', grants: [{ organization: 'Atlantis', role: 'Viewer' }] });
    await admin.ok.delete('/v1/organizations/Atlantis');
    await admin.ok.post('/v1/organizations', { name: 'Atlantis' });
    await admin.ok.post('/v1/organizations/Atlantis/zones', { name: 'Deep' });

    expect(outcome(await admin.get(`/v1/organizations/id:${old.id}`))).toBe('404 not-found');
    expect(await admin.all('/v1/organizations/Atlantis/members')).toEqual([]);
    expect(await mayView('diver', 'Atlantis/Deep')).toBe(false);
  });

  it('inherits no id or list of the zone', async () => {
    const old = await admin.ok.post(`${LONDON}/zones`, { name: 'Soho', networks: { known: ['10.0.0.0/8'] } });
    await admin.ok.delete(`${LONDON}/zones/Soho`);
    await admin.ok.post(`${LONDON}/zones`, { name: 'Soho' });

    expect(await mayView('admin', `id:${old.id}`)).toBe(false);
    expect((await admin.ok.get(`${LONDON}/zones/Soho`)).networks.known).toEqual([]);
  });
});

describe('a reference', () => {
  it('reaches a zone by id only under its own organization', async () => {
    expect(outcome(await admin.get(`/v1/organizations/id:${ids.london}/zones/id:${ids.docklands}`))).toBe('200');
    expect(outcome(await admin.get(`${NEW_YORK}/zones/id:${ids.docklands}`))).toBe('404 not-found');
  });

  it.each(['a/b', '100%', '%41', 'what?', '#1', 'a+b;c', '😀'.repeat(100)])('reaches the zone %j', async (name) => {
    const { id } = await admin.ok.post(`${LONDON}/zones`, { name });
    expect((await admin.ok.get(LONDON + path`/zones/${name}`)).id).toBe(id);
    expect(await mayView('admin', `London/${name}`)).toBe(true);
  });
});

it.each(['__proto__', 'constructor', 'toString'])('treats %s as a name like any other', async (name) => {
  const organization = `/v1/organizations/${name}`;
  expect(outcome(await admin.get(organization))).toBe('404 not-found');
  expect(outcome(await admin.get(`/v1/users/${name}`))).toBe('404 not-found');
  expect(outcome(await admin.get(`/v1/users/id:${name}`))).toBe('404 not-found');

  await admin.ok.post('/v1/organizations', { name });
  await admin.ok.post(`${organization}/zones`, { name });
  const user = await service.addUser(admin, name, [name, 'Viewer']);
  expect(namesOf(await user.all('/v1/zones'))).toEqual([name]);
  expect(await mayView(name, `${name}/${name}`)).toBe(true);
  expect(outcome(await admin.put(`${organization}/members/${name}/roles/${name}`))).toBe('404 not-found');
  expect(complaint(await admin.post('/v1/check', { user: name, permission: name }))).toBe(
    '400 invalid-request: permission',
  );
});
