import { headOf } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

let service, admin, manager, annId;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  await admin.ok.post('/v1/roles', { name: 'Reader', permissions: ['VIEW_ZONE'] });
  annId = (await addUser('ann', ['New York', 'Viewer'], ['London', 'Reader'])).id;
  await addUser('bob', ['London', 'Reader']);
});

function addUser(username, ...pairs) {
  return admin.ok.post('/v1/users', {
    username,
    grants: pairs.map(([organization, role]) => ({ organization, role })),
  });
}

const inWords = ({ user, permission, organization, zone }) =>
  `${user} ${permission} ${organization ?? 'everywhere'}${zone ? `/${zone}` : ''}`;

async function impactOf(api, route, body?) {
  const [method, path] = route.split(' ');
  const head = await headOf(service);
  const { impact } = await api.ok[method.toLowerCase()](`${path}?dryRun=true`, body);
  expect(await headOf(service)).toBe(head);
  return impact;
}

it('says who would lose which permission where', async () => {
  expect(await impactOf(manager, `DELETE ${NEW_YORK}/members/ann/roles/Viewer`)).toEqual({
    gained: [],
    lost: [{ userId: annId, user: 'ann', permission: 'VIEW_ZONE', organization: 'New York' }],
    totals: { gained: 0, lost: 1 },
  });
});

it.each([
  [
    `PUT ${NEW_YORK}/members/ann/roles/Manager`,
    undefined,
    ['ann MANAGE_USERS New York', 'ann MANAGE_ZONES New York'],
    [],
  ],
  [`PUT ${NEW_YORK}/members/ann/roles/Reader`, undefined, [], []],
  [`PUT ${NEW_YORK}/members/ann/roles/PortalUser`, undefined, ['ann MANAGE_SCOUTS everywhere'], []],
  ['PATCH /v1/users/ann', { enabled: false }, [], ['ann VIEW_ZONE London', 'ann VIEW_ZONE New York']],
  ['PATCH /v1/users/ann', { username: 'anne' }, [], []],
  [
    'PATCH /v1/roles/Reader',
    { permissions: ['MANAGE_ZONES'] },
    ['ann MANAGE_ZONES London', 'bob MANAGE_ZONES London'],
    ['ann VIEW_ZONE London', 'bob VIEW_ZONE London'],
  ],
  [
    `PATCH ${LONDON}/zones/Docklands`,
    { organization: 'New York' },
    ['MANAGE_USERS', 'MANAGE_ZONES', 'VIEW_ZONE'].map((permission) => `ny ${permission} New York/Docklands`),
    ['bob VIEW_ZONE London/Docklands'],
  ],
])('%s with %j gives %j and takes %j', async (route, body, gained, lost) => {
  const impact = await impactOf(admin, route, body);
  expect({ ...impact, gained: impact.gained.map(inWords), lost: impact.lost.map(inWords) }).toEqual({
    gained,
    lost,
    totals: { gained: gained.length, lost: lost.length },
  });
});

it.each([
  ['PATCH', { enabled: false }],
  ['DELETE', undefined],
])(
  'leaves what a %s would do in a hidden organization out of the lists, the totals and the events',
  async (method, body) => {
    const {
      text,
      body: { impact },
    } = await manager.request(method, '/v1/users/ann?dryRun=true', body);
    expect([impact.lost.map(inWords), impact.totals]).toEqual([['ann VIEW_ZONE New York'], { gained: 0, lost: 1 }]);
    expect(text).not.toMatch(/London|Reader/);
  },
);

it('lists the first 1,000 entries, and counts them all', async () => {
  const names = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index + 10}`);
  const [permissions, users] = [names('P', 40), names('u', 26)];
  await admin.ok.post('/v1/roles', { name: 'Wide', permissions: [] });
  await Promise.all(permissions.map((name) => admin.ok.post('/v1/permissions', { name })));
  await Promise.all(users.map((username) => addUser(username, ['London', 'Wide'])));
  const first = users.flatMap((user) => permissions.map((name) => `${user} ${name} London`)).slice(0, 1000);

  const widening = await impactOf(admin, 'PATCH /v1/roles/Wide', { permissions });
  expect([widening.gained.map(inWords), widening.totals]).toEqual([first, { gained: 1040, lost: 0 }]);
  await admin.ok.patch('/v1/roles/Wide', { permissions });
  const narrowing = await impactOf(admin, 'PATCH /v1/roles/Wide', { permissions: [] });
  expect([narrowing.lost.map(inWords), narrowing.totals]).toEqual([first, { gained: 0, lost: 1040 }]);
});
