import { EVENT_TYPES } from '#domain';
import { readSettings, recover } from '#server';
import { HOUR, manualClock } from '../support/clock.js';
import { rebuilt } from '../support/rebuilt.js';
import { startService } from '../support/service.js';
import { SECRET, storedEvents } from '../support/stored-events.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const [RENEWED, MISTYPED] = ['a renewed juniper passphrase', 'marigold-in-the-wrong-field'];
const [NAME, CONTENT] = ['Oleander', 'tamarind'];
const ENV = { ZONEWARDEN_SECRET: SECRET, ZONEWARDEN_REFUSALS_PER_MINUTE: '60' };
const clock = manualClock();
const secrets = [SECRET, PASSWORD, RENEWED, MISTYPED, NAME, CONTENT];
let service, entries, replies;

async function run(api, commands) {
  for (const [verb, path, body] of commands) await api.ok[verb](path, body);
}

async function issue(api, path, body) {
  const { id, token } = await api.ok.post(path, { name: 'key', ...body });
  secrets.push(token.slice(-20));
  await api.ok.delete(`${path}/${id}`);
}

async function actAsUser() {
  const ann = await service.addUser(service.admin, 'ann', ['New York', 'Viewer']);
  const [saved, attached] = [`/v1/me/configurations/${NAME}`, `${NEW_YORK}/zones/Campus/configurations/${NAME}`];
  secrets.push(ann.token.slice(-20));
  await issue(ann, '/v1/users/ann/keys', {});
  await ann.ok.put(saved, { content: CONTENT });
  await ann.ok.put(saved, { content: [CONTENT] }, { 'if-match': (await ann.get(saved)).headers.etag });
  await ann.put(`${LONDON}/zones/Docklands/configurations/${NAME}`);
  await service.anonymous.post('/v1/sessions', { username: MISTYPED, password: 'ann' });
  await service.anonymous.post('/v1/sessions', { username: 'ann', password: MISTYPED });
  await run(ann, [
    ['put', attached],
    ['delete', attached],
    ['delete', saved],
    ['put', '/v1/me/password', { currentPassword: PASSWORD, newPassword: RENEWED }],
    ['delete', '/v1/sessions/current'],
  ]);
}

async function actAsSuperuser({ admin }) {
  const collector = `${NEW_YORK}/zones/Campus/collectors`;
  const { id } = await admin.ok.get('/v1/users/ann');
  await issue(admin, '/v1/service-keys', { scopes: ['check'] });
  await admin.ok.put(`${LONDON}/members/ann/roles/Viewer`, { expiresAt: clock.in(HOUR) });
  clock.advance(HOUR);
  await run(admin, [
    ['patch', '/v1/users/ann', { fullName: 'Ann', email: 'ann@example.org', enabled: false, home: 'London' }],
    ['patch', '/v1/users/ann', { enabled: true, home: null }],
    ['put', '/v1/users/ann/superuser'],
    ['delete', '/v1/users/ann/superuser'],
    ['delete', `${NEW_YORK}/members/ann/roles/Viewer`],
    ['delete', `${NEW_YORK}/members/ann`],
    ['patch', '/v1/users/ann', { username: 'anna' }],
    ['post', '/v1/permissions', { name: 'READ' }],
    ['post', '/v1/roles', { name: 'Reader', permissions: ['READ'] }],
    ['patch', '/v1/roles/Reader', { name: 'Looker', permissions: ['VIEW_ZONE'] }],
    ['delete', '/v1/roles/Looker'],
    ['put', '/v1/operations/read'],
    ['put', '/v1/operations/read', { permission: 'READ' }],
    ['delete', '/v1/operations/read'],
    ['delete', '/v1/permissions/READ'],
    ['put', '/v1/operations/zonewarden.getZone', { permission: 'NO_ACCESS' }],
    ['put', '/v1/operations/zonewarden.getZone', { permission: 'VIEW_ZONE' }],
    ['post', '/v1/remote-systems', { name: 'Scout', kind: 'scout', address: '192.0.2.1' }],
    ['patch', '/v1/remote-systems/Scout', { name: 'Portal', kind: 'portal' }],
    ['delete', '/v1/remote-systems/Portal'],
    ['post', collector, { name: 'Edge' }],
    ['patch', `${collector}/Edge`, { name: 'Core', enabled: false }],
    ['delete', `${collector}/Core`],
    ['patch', `${NEW_YORK}/zones/Campus`, { name: 'Yard', description: 'Moved', organization: 'London' }],
    ['delete', `${LONDON}/zones/Yard`],
    ['patch', NEW_YORK, { name: 'Boston' }],
    ['delete', '/v1/organizations/Boston'],
    ['post', '/v1/users', { username: 'gone' }],
    ['delete', '/v1/users/gone'],
    ['post', '/v1/system/rebuild'],
  ]);
  await rebuilt(admin);
  const [gone] = await admin.all('/v1/audit?type=UserDeleted');
  await admin.ok.post(`/v1/users/id:${gone.data.userId}/erasure`);
  await admin.ok.put(`/v1/users/id:${id}/superuser`);
}

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ env: ENV, clock: clock.now });
  await foundTwoCities(service);
  await actAsUser();
  await actAsSuperuser(service);
  await service.restart({
    async meanwhile() {
      secrets.push((await recover(readSettings({ ...service.stores.env, ...ENV }), 'anna', false)).password);
      for (const event of await storedEvents(service.stores)) {
        const { passwordHash, tokenHash, sourceAddress, fullName, email, name, content } = event;
        secrets.push(...[passwordHash, tokenHash, sourceAddress, fullName, email, name, content].filter(Boolean));
      }
    },
  });
  entries = await service.admin.all('/v1/audit');
  const exported = ['csv', 'jsonl'].map((format) => service.admin.ok.get(`/v1/audit/export?format=${format}`));
  replies = [JSON.stringify(entries), ...(await Promise.all(exported))].join();
});

it('has an entry of every type', () => {
  expect([...new Set(entries.map(({ type }) => type))].sort()).toEqual(EVENT_TYPES.toSorted());
});

it('has a whole sentence in each', () => {
  expect(entries.filter(({ sentence }) => /undefined|null|\[object| {2}/.test(sentence))).toEqual([]);
});

it('has no secret in any, in the clear or sealed, nor anything of a saved configuration', () => {
  expect(secrets.filter((secret) => replies.includes(secret))).toEqual([]);
  expect(replies).not.toMatch(/\$argon2|passwordHash|tokenHash/);
});
