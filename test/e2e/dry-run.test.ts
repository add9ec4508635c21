import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const COLLECTORS = `${LONDON}/zones/Docklands/collectors`;
const SCOUT = { name: 'Scout', kind: 'scout', address: '192.0.2.1' };

let service, admin, ann, ids;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  ids = await foundTwoCities(service);
  ann = await service.addUser(admin, 'ann', ['New York', 'Viewer']);
  await admin.ok.post('/v1/organizations', { name: 'Empty' });
  await admin.ok.post('/v1/users', { username: 'root' });
  await admin.ok.put('/v1/users/root/superuser');
  await admin.ok.post(COLLECTORS, { name: 'Core' });
  await admin.ok.post('/v1/remote-systems', SCOUT);
  await admin.ok.put('/v1/me/configurations/map', { content: 1 });
  await admin.ok.post('/v1/permissions', { name: 'EXPORT' });
  await admin.ok.post('/v1/roles', { name: 'Guest', permissions: [] });
  await admin.ok.put('/v1/operations/export');
  ids.apiKey = (await ann.ok.post('/v1/users/ann/keys', { name: 'key' })).id;
  ids.serviceKey = (await admin.ok.post('/v1/service-keys', { name: 'key', scopes: ['check'] })).id;
});

it.each(
  [
    ['DELETE /v1/sessions/current', ['SignedOut']],
    ['POST /v1/users', ['UserCreated', 'PasswordSet'], { username: 'bob', password: PASSWORD }],
    ['PATCH /v1/users/ann', ['UserDisabled', 'UserProfileChanged'], { enabled: false, fullName: 'Ann' }],
    ['DELETE /v1/users/ann', ['UserDeleted']],
    ['PUT /v1/users/ann/superuser', ['SuperuserGranted']],
    ['DELETE /v1/users/root/superuser', ['SuperuserRevoked']],
    ['POST /v1/users/admin/keys', ['ApiKeyCreated'], { name: 'key' }],
    ['DELETE /v1/users/ann/keys/{apiKey}', ['ApiKeyRevoked']],
    ['POST /v1/service-keys', ['ServiceKeyCreated'], { name: 'key', scopes: ['check'] }],
    ['DELETE /v1/service-keys/{serviceKey}', ['ServiceKeyRevoked']],
    ['POST /v1/organizations', ['OrganizationCreated'], { name: 'Paris' }],
    [`PATCH ${LONDON}`, ['OrganizationRenamed'], { name: 'Londinium' }],
    ['DELETE /v1/organizations/Empty', ['OrganizationDeleted']],
    [`PUT ${LONDON}/members/ann`, ['MemberAdded']],
    [`DELETE ${NEW_YORK}/members/ann`, ['RoleRevoked', 'MemberRemoved']],
    [`PUT ${LONDON}/members/ann/roles/Viewer`, ['MemberAdded', 'RoleGranted']],
    [`PUT ${NEW_YORK}/members/ann/roles/Viewer`, []],
    [`DELETE ${NEW_YORK}/members/ann/roles/Viewer`, ['RoleRevoked']],
    [`POST ${LONDON}/zones`, ['ZoneCreated'], { name: 'Soho' }],
    [`PATCH ${LONDON}/zones/Docklands`, ['ZoneMoved'], { organization: 'New York' }],
    [`DELETE ${LONDON}/zones/Docklands`, ['ZoneDeleted']],
    [`POST ${COLLECTORS}`, ['CollectorCreated'], { name: 'Edge' }],
    [`PATCH ${COLLECTORS}/Core`, ['CollectorRenamed', 'CollectorConfigured'], { name: 'Edge', enabled: false }],
    [`DELETE ${COLLECTORS}/Core`, ['CollectorDeleted']],
    ['POST /v1/remote-systems', ['RemoteSystemCreated'], { ...SCOUT, name: 'Other' }],
    ['PATCH /v1/remote-systems/Scout', ['RemoteSystemConfigured'], { kind: 'portal' }],
    ['DELETE /v1/remote-systems/Scout', ['RemoteSystemDeleted']],
    ['PUT /v1/me/configurations/dashboard', ['ConfigurationCreated'], { content: 1 }],
    ['DELETE /v1/me/configurations/map', ['ConfigurationDeleted']],
    [`PUT ${LONDON}/zones/Docklands/configurations/map`, ['ConfigurationAttached']],
    ['POST /v1/permissions', ['PermissionCreated'], { name: 'PRINT' }],
    ['DELETE /v1/permissions/EXPORT', ['PermissionDeleted']],
    ['POST /v1/roles', ['RoleCreated'], { name: 'Analyst', permissions: ['EXPORT'] }],
    ['PATCH /v1/roles/Guest', ['RoleRenamed', 'RolePermissionsSet'], { name: 'Analyst', permissions: ['EXPORT'] }],
    ['DELETE /v1/roles/Guest', ['RoleDeleted']],
    ['PUT /v1/operations/print', ['OperationRegistered']],
    ['PUT /v1/operations/export', ['OperationChanged'], { permission: 'EXPORT' }],
    ['PUT /v1/operations/zonewarden.listZones', ['OperationDisabled'], { permission: 'NO_ACCESS' }],
    ['DELETE /v1/operations/export', ['OperationDeleted']],
  ].map(([route, types, body]) => ({ route, types, body })),
)('$route decides, and records nothing', async ({ route, types, body }) => {
  const [method, path] = route.replace(/{(\w+)}/, (_, name) => ids[name]).split(' ');
  const revision = await headOf(service);
  // The second run would differ if the first had left anything in memory.
  for (let run = 0; run < 2; run++) {
    const reply = await admin.request(method, `${path}?dryRun=true`, body);
    const events = reply.body.events?.map(({ type }) => type);
    const impact = Object.keys(reply.body.impact ?? {});
    expect([reply.status, { ...reply.body, events, impact }]).toEqual([
      200,
      { revision, dryRun: true, events: types, impact: ['gained', 'lost', 'totals'] },
    ]);
  }
  expect(await headOf(service)).toBe(revision);
});

it('shows what each event would say', async () => {
  const { events } = await admin.ok.put(`${NEW_YORK}/members/ann/roles/manager?dryRun=true`);
  const member = { userId: (await ann.ok.get('/v1/me')).id, username: 'ann' };
  const organization = { organizationId: ids.newYork, organization: 'New York' };
  expect(events).toEqual([
    { type: 'RoleGranted', data: { ...member, ...organization, roleId: 'Manager', role: 'Manager', expiresAt: null } },
  ]);
});

it('refuses what the command would refuse', async () => {
  const weak = { username: 'bob', password: 'short' };
  expect(outcome(await ann.delete(`${NEW_YORK}/zones/Campus?dryRun=true`))).toBe('403 forbidden');
  expect(outcome(await admin.delete('/v1/users/admin?dryRun=true'))).toBe('409 last-superuser');
  expect(outcome(await admin.delete(`${LONDON}?dryRun=true`))).toBe('409 organization-not-empty');
  expect(complaint(await admin.post('/v1/users?dryRun=true', weak))).toBe('400 invalid-request: password');
});

it.each(['dryRun=yes', 'dryRun=', 'dryRun', 'dryRun=true&dryRun=false', 'dryrun=true'])(
  'does not take ?%s as leave to commit',
  async (query) => {
    const reply = await admin.delete(`/v1/organizations/Empty?${query}`);
    expect(complaint(reply)).toBe(`400 invalid-request: ${query.slice(0, 6)}`);
  },
);

it('is refused by sign-in and by a password change, which would otherwise commit', async () => {
  const replies = [
    await service.anonymous.post('/v1/sessions?dryRun=true', { username: 'ann', password: PASSWORD }),
    await ann.put('/v1/me/password?dryRun=true', { currentPassword: PASSWORD, newPassword: `${PASSWORD}!` }),
  ];
  expect(replies.map(complaint)).toEqual(Array(2).fill('400 invalid-request: dryRun'));
});

it('commits with dryRun=false', async () => {
  const head = await headOf(service);
  expect(await admin.ok.put(`${LONDON}/members/manager?dryRun=false`)).toEqual({ revision: head + 1 });
});
