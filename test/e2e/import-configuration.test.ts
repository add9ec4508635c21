import { load } from 'js-yaml';
import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';

const IMPORT = '/v1/import/configuration';
const EXPORT = '/v1/export/configuration';
const FILE = `formatVersion: 1
permissions: [{ name: EXPORT_MAPS, description: Take maps away }]
roles: [{ name: Analyst, permissions: [VIEW_ZONE, export_maps] }]
operations:
  - { name: maps.export, permission: EXPORT_MAPS }
  - { name: zonewarden.createZone, permission: NO_ACCESS }
remoteSystems: [{ name: Scout, kind: scout, address: Scout.example.com }]
organizations:
  - name: Organization1
    zones:
      - { name: Zone1, description: "two\\nlines\\n\\n", networks: &lists { avoid: [10.0.0.1/8] } }
      - name: Campus
        default: true
        collectors: [{ name: Core, methods: [dns, host], remoteSystem: Scout, networks: *lists }]
  - { name: HQ, default: true }
users:
  - { username: admin, home: HQ, memberships: [{ organization: HQ, roles: [SysAdmin] }] }
  - { username: '1.5', enabled: false, home: null, memberships: [{ organization: HQ }] }
  - username: ann
    fullName: 'no'
    home: Organization1
    memberships:
      - { organization: HQ, roles: [Viewer, { role: Analyst, expiresAt: 2999-01-01T00:00:00Z }] }
`;

let source, target;
afterAll(() => Promise.all([source.stop(), target.stop()]));
beforeAll(async () => {
  source = await startService();
  target = await startService();
  await source.admin.ok.post(`${IMPORT}?prune=true`, FILE);
});

async function errorsOf(api, file) {
  const head = await headOf(source);
  const reply = await api.post(IMPORT, file);
  expect([outcome(reply), await headOf(source)]).toEqual(['400 invalid-request', head]);
  return reply.body.errors.map(({ line, field }) => `${line} ${field}`);
}

it('exports what was imported, in its normal form', async () => {
  const none = { known: [], eligible: [], internal: [], avoid: [] };
  const person = { fullName: null, email: null, enabled: true };
  const collector = { name: 'Core', enabled: true, rescanMinutes: 60, methods: ['host', 'dns'], remoteSystem: 'Scout' };
  const expected = {
    formatVersion: 1,
    permissions: [{ name: 'EXPORT_MAPS', description: 'Take maps away' }],
    roles: [{ name: 'Analyst', permissions: ['EXPORT_MAPS', 'VIEW_ZONE'] }],
    operations: [
      { name: 'maps.export', permission: 'EXPORT_MAPS' },
      { name: 'zonewarden.createZone', permission: 'NO_ACCESS' },
    ],
    remoteSystems: [{ name: 'Scout', kind: 'scout', address: 'scout.example.com' }],
    organizations: [
      { name: 'HQ', default: true, zones: [] },
      {
        name: 'Organization1',
        zones: [
          {
            name: 'Campus',
            default: true,
            description: '',
            networks: none,
            collectors: [{ ...collector, networks: { target: [], avoid: ['10.0.0.0/8'], stop: [] } }],
          },
          {
            name: 'Zone1',
            description: 'two\nlines\n\n',
            networks: { ...none, avoid: ['10.0.0.0/8'] },
            collectors: [],
          },
        ],
      },
    ],
    users: [
      { username: '1.5', ...person, enabled: false, home: null, memberships: [{ organization: 'HQ', roles: [] }] },
      { username: 'admin', ...person, home: 'HQ', memberships: [{ organization: 'HQ', roles: ['SysAdmin'] }] },
      {
        username: 'ann',
        ...person,
        fullName: 'no',
        home: 'Organization1',
        memberships: [
          { organization: 'HQ', roles: [{ role: 'Analyst', expiresAt: '2999-01-01T00:00:00.000Z' }, 'Viewer'] },
          { organization: 'Organization1', roles: [] },
        ],
      },
    ],
  };
  expect(await source.admin.ok.get(`${EXPORT}?format=json`)).toEqual(expected);
  expect(load(await source.admin.ok.get(EXPORT))).toEqual(expected);
  expect((await source.admin.ok.post(`${IMPORT}?prune=true`, FILE)).changes).toBe(0);
});

it('gives the same file after a round trip through a fresh installation', async () => {
  await target.admin.ok.post(`${IMPORT}?prune=true`, await source.admin.ok.get(EXPORT));
  expect(await target.admin.ok.get(EXPORT)).toBe(await source.admin.ok.get(EXPORT));
  const { text } = await source.admin.get(`${EXPORT}?format=json`);
  expect((await target.admin.ok.post(`${IMPORT}?prune=true`, text)).changes).toBe(0);
});

it('removes only when pruning, and keeps superusers, the caller and the defaults', async () => {
  const empty =
    'formatVersion: 1\npermissions: []\nroles: []\noperations: []\nremoteSystems: []\norganizations: []\nusers: []\n';
  await target.admin.ok.post('/v1/users', { username: 'root' });
  await target.admin.ok.put('/v1/users/root/superuser');
  await target.admin.ok.delete('/v1/organizations/Organization1/zones/Campus/collectors/Core');
  expect((await target.admin.ok.post(IMPORT, empty)).changes).toBe(0);
  expect((await target.admin.ok.post(`${IMPORT}?prune=true`, 'formatVersion: 1')).changes).toBe(0);
  const { counts, notes } = await target.admin.ok.post(`${IMPORT}?prune=true`, empty);
  expect(counts).toEqual({
    OperationEnabled: 1,
    ZoneDeleted: 1,
    RemoteSystemDeleted: 1,
    UserDeleted: 2,
    OperationDeleted: 1,
    RoleDeleted: 1,
    PermissionDeleted: 1,
  });
  expect(notes).toEqual([
    'Kept the organization HQ, which is or holds a default.',
    'Kept the default zone Organization1/Campus.',
    'Kept the organization Organization1, which is or holds a default.',
    'Kept root, who is a superuser.',
    'Kept admin, who is importing.',
  ]);
});

it('shows a SysAdmin only what they see, prunes nothing else, and gives them no rights', async () => {
  const sysAdmin = await source.addUser(source.admin, 'sys', ['Organization1', 'SysAdmin']);
  const { text, body } = await sysAdmin.get(`${EXPORT}?format=json`);
  expect(body.organizations).toEqual([{ name: 'Organization1' }]);
  expect(body.users[0]).toEqual({ username: 'ann', memberships: [{ organization: 'Organization1', roles: [] }] });
  expect((await sysAdmin.ok.post(`${IMPORT}?prune=true`, text)).changes).toBe(0);
  const grab =
    'formatVersion: 1\nusers: [{username: sys, memberships: [{organization: Organization1, roles: [Manager]}]}]';
  expect(await errorsOf(sysAdmin, grab)).toEqual(['2 users[0].memberships[0].roles[0]']);
});

it('names every error by its line', async () => {
  const file = `formatVersion: 1
roles:
  - { name: Chef, permissions: [COOK] }
organizations:
  - name: HQ
    zones:
      - name: Lab
        networks:
          known:
            - 10.0.0.0/8
            - nowhere
  - name: hq
users:
  - username: eve
    superuser: true
`;
  expect(await errorsOf(source.admin, file)).toEqual([
    '3 roles[0]',
    '11 organizations[0].zones[0].networks.known[1]',
    '12 organizations[1]',
    '15 users[0].superuser',
  ]);
});

const BOMB = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(10).fill(`*a${n}`).join()}]`);
it.each([
  ['an alias bomb', ['a0: &a0 x', ...BOMB].join('\n'), '7 file'],
  ['an alias to itself', 'formatVersion: 1\nusers: &a [*a]', '2 file'],
  ['a key twice', 'formatVersion: 1\nusers: []\nusers: []', '3 file'],
  ['a later format', '\nformatVersion: 2', '2 formatVersion'],
  ['an empty file', '', '1 file'],
])('refuses %s', async (_, file, error) => {
  expect(await errorsOf(source.admin, file)).toEqual([error]);
});
