import { namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
});

describe('a new installation', () => {
  it('has Organization1 with Zone1, admin as its SysAdmin and manager as its Manager', async () => {
    expect(namesOf(await admin.all('/v1/organizations'))).toEqual(['Organization1']);
    expect(namesOf(await admin.all('/v1/organizations/Organization1/zones'))).toEqual(['Zone1']);
    const members = await admin.all('/v1/organizations/Organization1/members');
    expect(Object.fromEntries(members.map(({ username, roles }) => [username, roles]))).toEqual({
      admin: ['SysAdmin'],
      manager: ['Manager'],
    });
    expect(namesOf((await admin.all('/v1/users')).filter(({ superuser }) => superuser))).toEqual(['admin']);
  });

  it('has the four roles', async () => {
    const roles = await admin.all('/v1/roles');
    expect(Object.fromEntries(roles.map(({ name, permissions }) => [name, permissions.sort()]))).toEqual({
      Manager: ['MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'],
      PortalUser: ['MANAGE_SCOUTS', 'VIEW_ZONE'],
      SysAdmin: ['MANAGE_SCOUTS', 'MANAGE_SYSTEM'],
      Viewer: ['VIEW_ZONE'],
    });
    expect(namesOf(await admin.all('/v1/roles?search=vi'))).toEqual(['Viewer']);
  });

  it('has the eight permissions', async () => {
    expect(namesOf(await admin.all('/v1/permissions?limit=3')).sort()).toEqual([
      'BYPASS_ACCESS',
      'MANAGE_SCOUTS',
      'MANAGE_SYSTEM',
      'MANAGE_USERS',
      'MANAGE_ZONES',
      'NONE',
      'NO_ACCESS',
      'VIEW_ZONE',
    ]);
  });
});

it('keeps Zone1 after a rename, and deletes a new zone named Zone1', async () => {
  const zones = '/v1/organizations/Organization1/zones';
  expect(outcome(await admin.delete(`${zones}/Zone1`))).toBe('409 default-zone');
  await admin.ok.patch(`${zones}/Zone1`, { name: 'Core' });
  await admin.ok.post(zones, { name: 'Zone1' });
  expect(outcome(await admin.delete(`${zones}/Core`))).toBe('409 default-zone');
  expect(outcome(await admin.delete(`${zones}/Zone1`))).toBe('200');
  expect(namesOf(await admin.all(zones))).toEqual(['Core']);
});

it('keeps Organization1 after a rename, and deletes a new organization named Organization1', async () => {
  await admin.ok.patch('/v1/organizations/Organization1', { name: 'Head office' });
  await admin.ok.post('/v1/organizations', { name: 'Organization1' });
  expect(outcome(await admin.delete('/v1/organizations/Head%20office'))).toBe('409 default-organization');
  expect(outcome(await admin.delete('/v1/organizations/Organization1'))).toBe('200');
});

it('does not bring back deleted default users at the next start', async () => {
  const root = await service.addUser(admin, 'root');
  await admin.ok.put('/v1/users/root/superuser');
  await root.ok.delete('/v1/users/admin');
  await root.ok.delete('/v1/users/manager');
  await service.restart();
  expect(namesOf(await root.all('/v1/users'))).toEqual(['root']);
});
