import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

let service, admin, maria;
beforeAll(async () => {
  service = await startService();
  ({ admin } = service);
  await foundTwoCities(service);
  maria = await service.addUser(admin, 'maria', ['New York', 'Manager'], ['London', 'Viewer']);
});
afterAll(() => service.stop());

const add = (username, ...pairs) =>
  admin.ok.post('/v1/users', { username, grants: pairs.map(([organization, role]) => ({ organization, role })) });

describe('GET /v1/me/rights', () => {
  it('tells what the caller may do anywhere, or in one organization', async () => {
    const rights = async (query) => {
      const { superuser, permissions, operations } = await maria.ok.get(`/v1/me/rights${query}`);
      const some = operations.filter((name) => /\.(createZone|listZones|createRole)$/.test(name));
      return { superuser, permissions, some };
    };
    expect(await rights('')).toEqual({
      superuser: false,
      permissions: ['MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'],
      some: ['zonewarden.createZone', 'zonewarden.listZones'],
    });
    expect(await rights('?organization=London')).toEqual({
      superuser: false,
      permissions: ['VIEW_ZONE'],
      some: ['zonewarden.listZones'],
    });
  });

  it('leaves out an operation that is disabled', async () => {
    await admin.ok.put('/v1/operations/zonewarden.deleteZone', { permission: 'NO_ACCESS' });
    expect((await admin.ok.get('/v1/me/rights')).operations).not.toContain('zonewarden.deleteZone');
  });

  it.each([
    ['plain', [['New York', 'Viewer']], [true, true, true]],
    ['stronger', [['New York'], ['London', 'Manager']], [true, false, false]],
    ['system', [['New York', 'SysAdmin']], [false, false, false]],
    ['guest', [['London'], ['New York']], [false, false, false]],
  ])('agrees with the commands about a %s user', async (name, pairs, expected) => {
    await add(name, ...pairs);
    const { control, rename, setPassword } = (await maria.ok.get(`/v1/me/rights?user=${name}`)).user;
    const replies = [
      await maria.delete(`/v1/users/${name}?dryRun=true`),
      await maria.patch(`/v1/users/${name}?dryRun=true`, { username: 'renamed' }),
      await maria.put(`/v1/users/${name}/password`, { password: PASSWORD }),
    ];
    expect([control, rename, setPassword]).toEqual(expected);
    expect(replies.map(({ status }) => status === 200)).toEqual(expected);
  });

  it('does not tell of a user whom the caller cannot see', async () => {
    expect(outcome(await maria.get('/v1/me/rights?user=manager'))).toBe('404 not-found');
  });
});

describe('the members at a past moment', () => {
  it('are listed with the names and roles that they had', async () => {
    const { revision } = await add('zed', ['New York', 'Viewer']);
    await admin.ok.patch('/v1/users/zed', { username: 'later' });
    await admin.ok.delete('/v1/users/later');
    expect(await maria.ok.get(`${NEW_YORK}/members?search=z&asOf=${revision}`)).toMatchObject({
      items: [{ username: 'zed', roles: ['Viewer'], guest: false }],
      revision,
    });
    expect((await maria.ok.get(`${NEW_YORK}/members?search=z&asOf=${revision - 1}`)).items).toEqual([]);
  });

  it('need MANAGE_USERS there now, and an organization that existed', async () => {
    const { revision } = await admin.ok.get('/v1/me');
    const replies = [
      await maria.get(`${LONDON}/members?asOf=${revision}`),
      await maria.get(`/v1/organizations/Organization1/members?asOf=${revision}`),
      await admin.get(`${LONDON}/members?asOf=0`),
    ];
    expect(replies.map(outcome)).toEqual(['403 forbidden', '404 not-found', '404 not-found']);
  });
});
