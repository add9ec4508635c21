import { headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

let service, admin, manager;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny-manager', ['New York', 'Manager']);
});

async function rolesOf(username) {
  const [member] = await manager.all(`${NEW_YORK}/members?search=${username}`);
  return member?.roles.sort();
}

it('makes a member with the first role, and keeps the member after the last', async () => {
  const member = `${NEW_YORK}/members/ann`;
  await admin.ok.post('/v1/users', { username: 'ann' });
  await manager.ok.put(`${member}/roles/viewer`);
  await manager.ok.put(`${member}/roles/MANAGER`);
  expect(await rolesOf('ann')).toEqual(['Manager', 'Viewer']);
  await manager.ok.delete(`${member}/roles/Manager`);
  await manager.ok.delete(`${member}/roles/Viewer`);
  expect(await rolesOf('ann')).toEqual([]);
  await manager.ok.delete(member);
  expect(await rolesOf('ann')).toBeUndefined();
});

it('records nothing for a repeated PUT, or for revoking a role that is not held', async () => {
  const revision = await headOf(service);
  const bodies = [
    await admin.ok.put(`${NEW_YORK}/members/ny-manager`),
    await admin.ok.put(`${NEW_YORK}/members/ny-manager/roles/Manager`),
    await admin.ok.put('/v1/users/admin/superuser'),
    await admin.ok.delete(`${NEW_YORK}/members/ny-manager/roles/Viewer`),
    await admin.ok.delete(`${LONDON}/members/ny-manager/roles/Viewer`),
  ];
  expect(bodies).toEqual(Array(5).fill({ revision }));
  expect(await headOf(service)).toBe(revision);
});

it('lists a member under their new name, and not after their deletion', async () => {
  await manager.ok.post('/v1/users', { username: 'bob', grants: [{ organization: 'New York', role: 'Viewer' }] });
  await manager.ok.patch('/v1/users/bob', { username: 'robert' });
  expect([await rolesOf('bob'), await rolesOf('robert')]).toEqual([undefined, ['Viewer']]);
  await manager.ok.delete('/v1/users/robert');
  expect(await rolesOf('robert')).toBeUndefined();
});

it("shows a host the guest's name, and nothing from their home", async () => {
  const profile = { fullName: 'Grace Guest', email: 'grace@example.com' };
  await admin.ok.post('/v1/users', { username: 'guest', ...profile, grants: [{ organization: 'London' }] });
  expect(outcome(await manager.get('/v1/users/guest'))).toBe('404 not-found');
  await manager.ok.put(`${NEW_YORK}/members/guest/roles/Viewer`);

  expect(namesOf(await manager.all('/v1/users?search=guest'))).toEqual(['guest']);
  for (const path of ['/v1/users/guest', '/v1/users', `${NEW_YORK}/members`]) {
    expect(JSON.stringify(await manager.ok.get(path))).not.toMatch(/Grace|grace@|London/);
  }
});

it('keeps a full name and an email until they are cleared', async () => {
  const profileOf = async () => {
    const { fullName, email } = await manager.ok.get('/v1/users/zoe');
    return { fullName, email };
  };
  const profile = { fullName: 'Zoë Ōno', email: 'zoe@example.com' };
  await manager.ok.post('/v1/users', { username: 'zoe', ...profile, grants: [{ organization: 'New York' }] });
  await service.restart();
  expect(await profileOf()).toEqual(profile);
  await manager.ok.patch('/v1/users/zoe', { email: null });
  expect(await profileOf()).toEqual({ ...profile, email: null });
});
