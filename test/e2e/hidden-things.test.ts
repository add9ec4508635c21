import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

// Each caller sends the same requests twice: while London exists, and after it and all its people are gone.

const CALLERS = ['Viewer', 'Manager', 'SysAdmin', 'PortalUser'];

function requestsAbout({ london, docklands, londoner, key }, self) {
  const organizations = [LONDON, `/v1/organizations/id:${london}`];
  const users = ['londoner', `id:${londoner}`];
  const places = [
    { zone: 'London/Docklands' },
    { zone: `id:${docklands}` },
    { organization: 'London' },
    { organization: `id:${london}` },
    { zone: 'New York/Campus' },
    {},
  ];
  const questions = [self, 'commuter', ...users].flatMap((user) =>
    ['NONE', 'VIEW_ZONE', 'MANAGE_SYSTEM', 'NO_ACCESS'].flatMap((permission) =>
      places.map((place) => ({ user, permission, ...place })),
    ),
  );
  return [
    ...['me', 'users', 'users/commuter', 'organizations', 'zones'].map((path) => ['GET', `/v1/${path}`]),
    ['GET', '/v1/organizations?limit=1'],
    ['GET', '/v1/users/commuter/zones?permission=VIEW_ZONE'],
    ['GET', `${NEW_YORK}/members`],
    ['GET', `${NEW_YORK}/zones/id:${docklands}`],
    ['GET', `${NEW_YORK}/zones/Campus/users?permission=VIEW_ZONE`],
    ['GET', `${NEW_YORK}/zones/Campus/users?permission=MANAGE_SYSTEM`],
    ['GET', `${NEW_YORK}/zones/Campus/users?permission=NONE`],
    ['PUT', `${NEW_YORK}/members/id:${londoner}`],
    ['PATCH', `${NEW_YORK}/zones/Campus`, { organization: 'London' }],
    ['PATCH', `/v1/users/${self}`, { home: 'London' }],
    ['POST', '/v1/users', { username: 'new', grants: [{ organization: 'London' }] }],
    ['DELETE', `/v1/users/${self}/keys/${key}`],
    ...organizations.flatMap((path) => [
      ['GET', path],
      ['PATCH', path, { name: 'Londinium' }],
      ['DELETE', path],
      ['GET', `${path}/members`],
      ['PUT', `${path}/members/${self}`],
      ['DELETE', `${path}/members/commuter`],
      ['PUT', `${path}/members/${self}/roles/Viewer`],
      ['DELETE', `${path}/members/commuter/roles/Viewer`],
      ['GET', `${path}/zones`],
      ['POST', `${path}/zones`, { name: 'Docklands' }],
      ['GET', `${path}/zones/Docklands`],
      ['PATCH', `${path}/zones/Docklands`, { organization: 'New York' }],
      ['DELETE', `${path}/zones/Docklands`, undefined, { 'if-match': '"0"' }],
      ['GET', `${path}/zones/Docklands/users?permission=VIEW_ZONE`],
    ]),
    ...users.flatMap((user) => [
      ['GET', `/v1/users/${user}`],
      ['PATCH', `/v1/users/${user}?dryRun=true`, { enabled: false }],
      ['DELETE', `/v1/users/${user}`],
      ['PUT', `/v1/users/${user}/password`, { password: PASSWORD }],
      ['PUT', `/v1/users/${user}/superuser`],
      ['GET', `/v1/users/${user}/keys`],
      ['POST', `/v1/users/${user}/keys`, { name: 'new' }],
      ['DELETE', `/v1/users/${user}/keys/${key}`],
      ['GET', `/v1/users/${user}/zones?permission=VIEW_ZONE`],
    ]),
    ...questions.map((question) => ['POST', '/v1/check', question]),
    ...places.map((place) => ['POST', '/v1/check/batch', { checks: [{ user: self, permission: 'NONE', ...place }] }]),
  ];
}

/** All that the replies say, less what differs between any two requests. */
async function repliesTo(api, requests) {
  const replies = {};
  for (const request of requests) {
    const { status, headers, body } = await api.request(...request);
    replies[JSON.stringify(request)] = {
      status,
      headers: { ...headers, date: undefined, 'x-request-id': undefined, 'content-length': undefined },
      body: { ...body, revision: undefined },
    };
  }
  return replies;
}

const probes = {};
const whileHidden = {};
let service;

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  const { admin } = service;
  const ids = await foundTwoCities(service);
  const londoner = await service.addUser(admin, 'londoner', ['London', 'Manager'], ['London', 'SysAdmin']);
  ids.londoner = (await londoner.ok.get('/v1/me')).id;
  ids.key = (await londoner.ok.post('/v1/users/londoner/keys', { name: 'key' })).id;
  await service.addUser(admin, 'commuter', ['New York', 'Viewer'], ['London', 'Viewer'], ['London', 'SysAdmin']);
  for (const role of CALLERS) {
    const api = await service.addUser(admin, `ny-${role}`, ['New York', role]);
    probes[role] = () => repliesTo(api, requestsAbout(ids, `ny-${role}`));
  }
  for (const role of CALLERS) whileHidden[role] = await probes[role]();

  await admin.ok.delete('/v1/users/londoner');
  await admin.ok.delete(`${LONDON}/zones/Docklands`);
  await admin.ok.delete(LONDON);
});

it.each(CALLERS)('answers a New York %s alike whether London exists or not', async (role) => {
  expect(whileHidden[role]).toEqual(await probes[role]());
});
