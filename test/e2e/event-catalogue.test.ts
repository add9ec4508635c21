import { readFileSync } from 'node:fs';
import Ajv from 'ajv/dist/2020';
import { EVENT_TYPES, publicTypeName, PUBLISHED } from '#domain';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';
import { until } from '../support/until.js';

const catalogue = JSON.parse(readFileSync('docs/events.schema.json', 'utf8'));
const NAMES = EVENT_TYPES.map(publicTypeName).sort();

it('has a schema for every type, with its stored name and exactly its published fields', () => {
  const described = Object.entries(catalogue.$defs).map(([name, { title, properties }]) => [
    name,
    [title, Object.keys(properties).sort()],
  ]);
  const published = EVENT_TYPES.map((type) => [publicTypeName(type), [type, PUBLISHED[type].toSorted()]]);
  expect(Object.fromEntries(described)).toEqual(Object.fromEntries(published));
});

it('names every type in the manual, and no other', () => {
  const rows = readFileSync('docs/events.md', 'utf8').matchAll(/^\| `(\w+)\.` +\|([^|]+)\|/gm);
  const named = [...rows].flatMap(([, subject, facts]) =>
    facts.match(/\w+/g).map((fact) => `zonewarden.${subject}.${fact}`),
  );
  expect(named.sort()).toEqual(NAMES);
});

describe('real events', () => {
  let service;
  let skipped = 0;
  beforeAll(async () => {
    service = await startService({
      env: { ZONEWARDEN_CEF_ALLOW: '127.0.0.1', ZONEWARDEN_REFUSALS_PER_MINUTE: '60' },
      clock: () => Date.now() + skipped,
    });
  });
  afterAll(() => service.stop());

  const feedOf = async (api) => (await api.ok.get('/v1/events?limit=1000')).items;
  const published = (name) =>
    until(`${name} is published`, async () =>
      (await feedOf(service.admin)).some(({ type }) => type === `zonewarden.${name}`),
    );

  /** Creates a thing and edits it. Gives its path. */
  async function make(path, body, ...edits) {
    const { ok } = service.admin;
    const { id } = await ok.post(path, body);
    const made = `${path}/${body.url || body.scopes ? '' : 'id:'}${id}`;
    for (const edit of edits) await ok.patch(made, edit);
    return made;
  }

  async function changeDefinitions({ ok }) {
    const permission = await make('/v1/permissions', { name: 'EXPORT' });
    await ok.delete(
      await make('/v1/roles', { name: 'A', permissions: ['EXPORT'] }, { name: 'B', permissions: ['VIEW_ZONE'] }),
    );
    for (const name of ['reports.export', 'zonewarden.getMe']) {
      for (const permission of ['NO_ACCESS', 'NONE']) await ok.put(`/v1/operations/${name}`, { permission });
    }
    await ok.delete('/v1/operations/reports.export');
    await ok.delete(permission);
    await ok.delete(await make('/v1/service-keys', { name: 'key', scopes: ['events'] }));
  }

  async function changePlaces({ ok }) {
    await ok.delete(await make('/v1/organizations', { name: 'Paris' }, { name: 'Lyon' }));
    const zone = await make(
      `${NEW_YORK}/zones`,
      { name: 'A' },
      { name: 'B', description: 'Two' },
      { networks: { known: ['10.0.0.0/8'] } },
    );
    const scout = await make(
      '/v1/remote-systems',
      { name: 'A', kind: 'scout', address: '192.0.2.1' },
      { name: 'B', kind: 'portal' },
    );
    await ok.delete(
      await make(`${zone}/collectors`, { name: 'A' }, { name: 'B', remoteSystem: 'B', methods: ['dns'] }),
    );
    await ok.delete(scout);
    await ok.patch(zone, { organization: 'London' });
    await ok.delete(`${LONDON}/zones/B`);
  }

  /** Nothing is sent: a receiver is enabled only for a type that does not occur meanwhile. */
  async function changeReceivers({ ok }) {
    const address = `localhost:${new URL(service.url).port}`;
    const types = ['zonewarden.access.recovered'];
    const hook = await make(
      '/v1/webhooks',
      { url: `http://${address}/hook`, enabled: false },
      { types },
      { enabled: true },
      { enabled: false },
    );
    await ok.post(`${hook}/rotation`);
    const siem = await make(
      '/v1/cef-destinations',
      { url: `tcp://${address}`, enabled: false },
      { url: `udp://${address}` },
    );
    for (const receiver of [hook, siem]) {
      await ok.post(`${receiver}/replay`, { after: 0 });
      await ok.delete(receiver);
    }
  }

  async function liveALife({ ok }) {
    const ann = await service.addUser(service.admin, 'ann', ['New York', 'Viewer']);
    const { id } = await ann.ok.get('/v1/me');
    const key = await ann.ok.post('/v1/users/ann/keys', { name: 'key' });
    await ann.ok.delete(`/v1/users/ann/keys/${key.id}`);
    await ann.ok.put('/v1/me/configurations/map', { content: { zoom: 1 } });
    const { etag } = (await ann.get('/v1/me/configurations/map')).headers;
    await ann.ok.put('/v1/me/configurations/map', { content: { zoom: 2 } }, { 'if-match': etag });
    for (const verb of ['put', 'delete']) await ann.ok[verb](`${NEW_YORK}/zones/Campus/configurations/map`);
    await ann.ok.delete('/v1/me/configurations/map');
    await ann.ok.put('/v1/me/password', { currentPassword: PASSWORD, newPassword: 'another long passphrase' });
    await ann.delete(LONDON);
    await ann.ok.delete('/v1/sessions/current');
    await service.anonymous.post('/v1/sessions', { username: 'nobody', password: PASSWORD });

    await ok.put(`${LONDON}/members/ann/roles/Viewer`, { expiresAt: new Date(Date.now() + 60_000).toISOString() });
    skipped = 61_000;
    for (const verb of ['put', 'delete']) await ok[verb]('/v1/users/ann/superuser');
    await published('role.expired');
    for (const edit of [
      { username: 'anna', fullName: 'Anna', enabled: false, home: 'London' },
      { enabled: true, home: null },
    ]) {
      await ok.patch(`/v1/users/id:${id}`, edit);
    }
    await ok.delete(`${NEW_YORK}/members/anna`);
    await ok.delete('/v1/users/anna');
    await ok.post(`/v1/users/id:${id}/erasure`);
  }

  it("fit their schemas, in a superuser's feed and in a Manager's", async () => {
    const { admin } = service;
    await foundTwoCities(service);
    const manager = await service.addUser(admin, 'meg', ['New York', 'Manager']);
    for (const change of [changeDefinitions, changePlaces, changeReceivers, liveALife]) await change(admin);
    await admin.ok.post('/v1/system/rebuild');
    for (const name of ['command.refused', 'sign_in.failed', 'user.key_destroyed']) await published(name);

    const events = [...(await feedOf(admin)), ...(await feedOf(manager))];
    const formats = { 'date-time': (text) => !Number.isNaN(Date.parse(text)) };
    const ajv = new Ajv({ schemas: [catalogue], formats });
    const faults = events.flatMap(({ type, data }) =>
      ajv.validate(`${catalogue.$id}#/$defs/${type}`, data) ? [] : [`${type}: ${ajv.errorsText()}`],
    );
    expect(faults).toEqual([]);
    // No route makes this one.
    expect(NAMES.filter((name) => !events.some(({ type }) => type === name))).toEqual(['zonewarden.access.recovered']);
  });
});
