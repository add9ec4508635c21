import { namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

let service, admin, commuter, viewer, sysAdmin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  commuter = await service.addUser(admin, 'commuter', ['New York', 'Manager'], ['London', 'Viewer']);
  viewer = await service.addUser(admin, 'ny-viewer', ['New York', 'Viewer']);
  sysAdmin = await service.addUser(admin, 'ny-sysadmin', ['New York', 'SysAdmin']);
  await admin.ok.post('/v1/users', { username: 'londoner', grants: [{ organization: 'London', role: 'Viewer' }] });
});

const listed = async (api, path) => namesOf(await api.all(path)).sort();
const openConsole = (username) =>
  service.anonymous.post('/v1/sessions', { username, password: PASSWORD, channel: 'console' });

describe('a user who is Manager in New York and Viewer in London', () => {
  it('creates, edits and deletes zones in New York', async () => {
    await commuter.ok.post(`${NEW_YORK}/zones`, { name: 'Harlem' });
    await commuter.ok.patch(`${NEW_YORK}/zones/Harlem`, { name: 'Bronx' });
    expect(await listed(viewer, `${NEW_YORK}/zones`)).toEqual(['Bronx', 'Campus']);
    await commuter.ok.delete(`${NEW_YORK}/zones/Bronx`);
    expect(await listed(viewer, `${NEW_YORK}/zones`)).toEqual(['Campus']);
  });

  it('views the zones of both', async () => {
    expect(await listed(commuter, '/v1/zones')).toEqual(['Campus', 'Docklands']);
    expect((await commuter.ok.get(`${LONDON}/zones/Docklands`)).name).toBe('Docklands');
  });

  it('changes nothing in London', async () => {
    const replies = [
      await commuter.post(`${LONDON}/zones`, { name: 'Soho' }),
      await commuter.patch(`${LONDON}/zones/Docklands`, { description: 'Ours now' }),
      await commuter.delete(`${LONDON}/zones/Docklands`),
      await commuter.put(`${LONDON}/members/commuter/roles/Manager`),
      await commuter.delete(`${LONDON}/members/londoner`),
      await commuter.delete('/v1/users/londoner'),
    ];
    expect(replies.map(outcome)).toEqual(Array(6).fill('403 forbidden'));
  });
});

describe('a New York Viewer', () => {
  it('finds only New York in lists', async () => {
    expect(await listed(viewer, '/v1/organizations')).toEqual(['New York']);
    expect(await listed(viewer, '/v1/zones')).toEqual(['Campus']);
    expect(await listed(viewer, '/v1/users')).toEqual(['commuter', 'ny-sysadmin', 'ny-viewer']);
    expect(await listed(viewer, '/v1/users/ny-viewer/zones?permission=VIEW_ZONE')).toEqual(['Campus']);
  });

  it.each(['/v1/organizations?search=L', '/v1/zones?search=D', '/v1/users?search=l'])(
    'gets no item and no next page from %s',
    async (path) => {
      const { items, next } = await viewer.ok.get(`${path}&limit=1`);
      expect({ items, next }).toEqual({ items: [], next: null });
    },
  );

  it('loses the zones with the role, under the same token', async () => {
    const leaver = await service.addUser(admin, 'leaver', ['New York', 'Viewer']);
    expect(outcome(await leaver.get(`${NEW_YORK}/zones/Campus`))).toBe('200');
    await commuter.ok.delete(`${NEW_YORK}/members/leaver/roles/Viewer`);
    expect(outcome(await leaver.get(`${NEW_YORK}/zones/Campus`))).toBe('403 forbidden');
    expect(await listed(leaver, '/v1/organizations')).toEqual(['New York']);
    await commuter.ok.delete('/v1/users/leaver');
  });
});

describe('a SysAdmin', () => {
  it('sees the name of their organization, and no zone', async () => {
    expect(await listed(sysAdmin, '/v1/organizations')).toEqual(['New York']);
    expect(await listed(sysAdmin, '/v1/users/ny-sysadmin/zones?permission=VIEW_ZONE')).toEqual([]);
    expect(await listed(sysAdmin, '/v1/users/ny-sysadmin/zones?permission=MANAGE_SYSTEM')).toEqual([]);
    for (const path of ['/v1/zones', `${NEW_YORK}/zones`, `${NEW_YORK}/zones/Campus`]) {
      expect(outcome(await sysAdmin.get(path))).toBe('403 forbidden');
    }
  });

  it('sees no zone there for being a Viewer elsewhere', async () => {
    const both = await service.addUser(admin, 'both', ['New York', 'SysAdmin'], ['London', 'Viewer']);
    expect(await listed(both, '/v1/zones')).toEqual(['Docklands']);
    expect(outcome(await both.get(`${NEW_YORK}/zones/Campus`))).toBe('404 not-found');
    expect((await both.get(`${NEW_YORK}/zones`)).text).not.toContain('Campus');
    await admin.ok.delete('/v1/users/both');
  });

  it('is refused on the console channel, and keeps the others', async () => {
    expect(outcome(await openConsole('ny-sysadmin'))).toBe('403 console-not-allowed');
    const api = await service.signIn('ny-sysadmin', { channel: 'api' });
    expect([await api.get('/v1/me'), await sysAdmin.get('/v1/me')].map(outcome)).toEqual(['200', '200']);
  });
});

it.each(['ny-viewer', 'commuter', 'admin'])('opens the console to %s', async (username) => {
  expect(outcome(await openConsole(username))).toBe('201');
});
