import type { NewUser, Zonewarden } from '#client';

const USERS = [
  { username: 'maria', fullName: 'Maria Alvarez', grants: [{ organization: 'New York', role: 'Manager' }] },
  { username: 'ada', fullName: 'Ada Okafor', grants: [{ organization: 'London', role: 'Viewer' }] },
  {
    username: 'kenji',
    fullName: 'Kenji Sato',
    grants: [
      { organization: 'London', role: 'Manager' },
      { organization: 'New York', role: 'Viewer' },
    ],
  },
  { username: 'sam', fullName: 'Sam Lindqvist', grants: [{ organization: 'New York', role: 'SysAdmin' }] },
] satisfies NewUser[];

export const ACCOUNTS = [
  { username: 'admin', access: 'superuser' },
  ...USERS.map(({ username, grants }) => ({
    username,
    access: grants.map(({ role, organization }) => `${role} in ${organization}`).join(', '),
  })),
];

export const THINGS_TO_TRY = [
  'user list',
  'check ada VIEW_ZONE London/Docklands',
  'check ada VIEW_ZONE "New York/Campus"',
  'role grant ada Viewer "New York" --expires 8h',
  'zone users "New York/Campus"',
  'zone move London/Lab "New York" --dry-run',
  'user delete admin',
  'login maria',
];

/** Turns a new installation into a company in two cities. */
export async function fillSample(admin: Zonewarden, password: string): Promise<void> {
  await admin.organizations.update('Organization1', { name: 'New York' });
  await admin.zones.update('New York', 'Zone1', {
    name: 'Campus',
    description: 'Head office',
    networks: { known: ['10.1.0.0/16'] },
  });
  await admin.organizations.create({ name: 'London' });
  await admin.zones.create('London', {
    name: 'Docklands',
    description: 'Data centre',
    networks: { known: ['10.2.0.0/16'] },
  });
  await admin.zones.create('London', { name: 'Lab', description: 'Test network' });
  await admin.remoteSystems.create({ name: 'Scout1', kind: 'scout', address: 'scout1.example.com' });
  await admin.collectors.create('London', 'Docklands', {
    name: 'Hourly',
    methods: ['host', 'port'],
    networks: { target: ['10.2.0.0/16'] },
    remoteSystem: 'Scout1',
  });
  await admin.operations.set('reports.export', { permission: 'VIEW_ZONE' });
  await admin.users.delete('manager');
  for (const user of USERS) await admin.users.create({ ...user, password, temporary: false });
}
