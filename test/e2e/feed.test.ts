import { once } from 'node:events';
import { join } from 'node:path';
import { CloudEvent, HTTP } from 'cloudevents';
import { EventSource } from 'eventsource';
import { backUp, readSettings, restore } from '#server';
import { HOUR, manualClock } from '../support/clock.js';
import { complaint, headOf, outcome } from '../support/replies.js';
import { afterTest } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { SECRET } from '../support/stored-events.js';
import { freshStores } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';
import { until } from '../support/until.js';
import { openStream, revisionsOf, typesOf, wholeFeed } from './streams.js';

const clock = manualClock();
const restoredStores = [];
let service, admin, ids, manager;
let names = 0;

beforeAll(async () => {
  service = await startService({ clock: clock.now, env: { ZONEWARDEN_SECRET: SECRET } });
  admin = service.admin;
  ids = await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny-manager', ['New York', 'Manager']);
});
afterAll(async () => {
  await service.stop();
  for (const stores of restoredStores) await stores.remove();
});

const addZone = (organization, fields?) => admin.ok.post(`${organization}/zones`, { name: `z${++names}`, ...fields });
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

async function eventsKey(fields?) {
  const { id, token } = await admin.ok.post('/v1/service-keys', { name: `k${++names}`, scopes: ['events'], ...fields });
  return { id, ...service.as(token) };
}

/** What a page and a stream both answer. */
async function refusal(api, query = '') {
  const replies = await Promise.all(['', '/stream'].map((route) => api.get(`/v1/events${route}${query}`)));
  return [...new Set(replies.map(complaint))].join(' or ');
}

describe('an event', () => {
  it('is a CloudEvent with its revision, and names beside ids', async () => {
    const { revision } = await admin.ok.put(`${NEW_YORK}/members/ny-manager/roles/Viewer`);
    const [me, user] = await Promise.all([admin.ok.get('/v1/me'), manager.ok.get('/v1/me')]);
    const { items, log } = await admin.ok.get(`/v1/events?after=${revision - 1}`);
    expect(items).toEqual([
      {
        specversion: '1.0',
        id: expect.any(String),
        source: `urn:zonewarden:${log}`,
        type: 'zonewarden.role.granted',
        time: expect.stringMatching(/^\d{4}-.*Z$/),
        datacontenttype: 'application/json',
        revision,
        commandid: expect.any(String),
        endscommand: true,
        channel: 'cli',
        actor: 'admin',
        actorid: me.id,
        data: {
          userId: user.id,
          username: 'ny-manager',
          organizationId: ids.newYork,
          organization: 'New York',
          roleId: 'Viewer',
          role: 'Viewer',
          expiresAt: null,
        },
      },
    ]);
  });

  it('is accepted by the cloudevents package', async () => {
    for (const event of await wholeFeed(admin)) {
      const headers = { 'content-type': 'application/cloudevents+json' };
      const parsed = HTTP.toEvent({ headers, body: JSON.stringify(event) });
      expect(new CloudEvent(parsed, true).validate()).toBe(true);
      expect(JSON.parse(JSON.stringify(parsed))).toEqual(event);
    }
  });

  it('cannot forge a frame with its text', async () => {
    const description = 'a\n\nid: 0\r\nevent: position\ndata: {}\n\nb';
    const { revision } = await addZone(LONDON, { description });
    const events = await (await openStream(service, admin, `?after=${revision - 1}`)).upTo(revision);
    expect(events.map(({ data }) => data.description)).toEqual([description]);
  });
});

describe('a position', () => {
  it('can be any revision, from memory and from the log', async () => {
    const all = await wholeFeed(admin);
    expect(revisionsOf(all)).toEqual(range(0, await headOf(service)));
    await service.restart();
    all.push(...(await admin.ok.get(`/v1/events?after=${(await addZone(LONDON)).revision - 1}`)).items);
    const head = all.length - 1;
    for (const after of range(-1, head)) {
      const { items, revision } = await admin.ok.get(`/v1/events?after=${after}&limit=3`);
      expect({ items, revision }).toEqual({
        items: all.slice(after + 1, after + 4),
        revision: Math.min(after + 3, head),
      });
    }
    const streams = await Promise.all(range(-1, head).map((after) => openStream(service, admin, `?after=${after}`)));
    for (const [first, stream] of streams.entries()) expect(await stream.upTo(head)).toEqual(all.slice(first));
  });

  it('is taken from Last-Event-ID before `after`', async () => {
    const head = await headOf(service);
    const stream = await openStream(service, admin, '?after=1', { headers: { 'last-event-id': String(head - 2) } });
    expect(revisionsOf(await stream.upTo(head))).toEqual([head - 1, head]);
  });

  it('moves on when a filter matches nothing', async () => {
    const stream = await openStream(service, admin, '?type=zonewarden.collector.*');
    const { revision } = await addZone(LONDON);
    const page = await admin.ok.get('/v1/events?type=zonewarden.collector.*');
    expect(page).toEqual({ items: [], revision, head: revision, log: expect.any(String) });
    expect(await stream.upTo(revision)).toEqual([]);
    expect(stream.positions.at(-1)).toEqual({ revision, log: page.log });
  });

  it('is refused past the head, or when it is no position', async () => {
    const past = String((await headOf(service)) + 1);
    for (const after of [past, '-2', '1.5', 'x', ''])
      expect(await refusal(admin, `?after=${after}`)).toBe('400 invalid-request: after');
    const resume = async (id) => complaint(await admin.get('/v1/events/stream', undefined, { 'last-event-id': id }));
    expect(await resume(past)).toBe('400 invalid-request: after');
    expect(await resume('x')).toBe('400 invalid-request: Last-Event-ID');
  });
});

describe('filters', () => {
  it('select types and an organization, in pages and streams alike', async () => {
    const after = await headOf(service);
    await addZone(LONDON);
    const { id } = await addZone(NEW_YORK);
    await admin.ok.patch(`${NEW_YORK}/zones/id:${id}`, { organization: 'London' });
    const { revision } = await admin.ok.post('/v1/users', {
      username: 'filtered',
      grants: [{ organization: 'London' }],
    });
    const key = service.as((await eventsKey()).token);
    for (const [filter, types] of Object.entries({
      'type=zonewarden.zone.*': ['zone.created', 'zone.created', 'zone.moved'],
      'type=zonewarden.zone.moved,zonewarden.user.created': ['zone.moved', 'user.created'],
      'type=zonewarden.zone.moved&type=zonewarden.member.*': ['zone.moved', 'member.added'],
      'organization=new%20york': ['zone.created', 'zone.moved'],
      [`organization=id:${ids.london}&type=zonewarden.zone.created`]: ['zone.created'],
    })) {
      const { items } = await key.ok.get(`/v1/events?after=${after}&${filter}`);
      expect({ [filter]: typesOf(items) }).toEqual({ [filter]: types });
      expect(await (await openStream(service, key, `?after=${after}&${filter}`)).upTo(revision)).toEqual(items);
    }
  });

  it('refuse what names nothing', async () => {
    for (const type of ['RoleGranted', 'zonewarden.rol.*', ''])
      expect(await refusal(admin, `?type=${type}`)).toBe('400 invalid-request: type');
    expect(await refusal(admin, '?organization=Nowhere')).toBe('404 not-found');
  });
});

describe('who gets what', () => {
  it('gives an events key what it gives a superuser', async () => {
    const key = await eventsKey();
    expect(await wholeFeed(key)).toEqual(await wholeFeed(admin));
  });

  it('gives a Manager the organizations that they manage now', async () => {
    const both = await service.addUser(admin, 'both', ['New York', 'Manager'], ['London', 'Manager']);
    const stream = await openStream(service, both, `?after=${await headOf(service)}&type=zonewarden.zone.*`);
    const first = await addZone(LONDON);
    await stream.upTo(first.revision);
    await admin.ok.delete(`${LONDON}/members/both/roles/Manager`);
    await addZone(LONDON);
    const last = await addZone(NEW_YORK);
    expect(revisionsOf(await stream.upTo(last.revision))).toEqual([first.revision, last.revision]);
    expect(await wholeFeed(both)).toEqual(await wholeFeed(manager));
    expect(await refusal(both, '?organization=London')).toBe('403 forbidden');
  });
});

describe('an open stream', () => {
  const newManager = async (expiresAt?) => {
    const username = `m${++names}`;
    const api = await service.addUser(admin, username, ['New York']);
    const grant = `${NEW_YORK}/members/${username}/roles/Manager`;
    await admin.ok.put(grant, { expiresAt });
    return { ...api, user: `/v1/users/${username}`, grant };
  };
  const [GONE, FORBIDDEN] = ['401 unauthenticated', '403 forbidden'];

  it.each([
    ['its sign-in is ended', newManager, (api) => api.ok.delete('/v1/sessions/current'), GONE],
    ['its user is disabled', newManager, ({ user }) => admin.ok.patch(user, { enabled: false }), GONE],
    ['its role is revoked', newManager, ({ grant }) => admin.ok.delete(grant), FORBIDDEN],
    ['its role expires', () => newManager(clock.in(HOUR)), () => clock.advance(HOUR), FORBIDDEN],
    ['its key is revoked', eventsKey, ({ id }) => admin.ok.delete(`/v1/service-keys/${id}`), GONE],
  ])('ends when %s, and shows nothing later', async (_, arrange, end, answer) => {
    const api = await arrange();
    const stream = await openStream(service, api, `?after=${await headOf(service)}`);
    await end(api);
    await addZone(NEW_YORK);
    await stream.ended;
    expect(stream.events).toEqual([]);
    expect(await refusal(api)).toBe(answer);
  });

  it('ends when its key expires, though nothing is recorded', async () => {
    const stream = await openStream(service, await eventsKey({ expiresAt: clock.in(HOUR) }));
    clock.advance(HOUR);
    await stream.ended;
  });

  it('is resumed by the eventsource package after a restart, with nothing lost or repeated', async () => {
    const after = await headOf(service);
    const source = new EventSource(`${service.url}/v1/events/stream?after=${after}`, {
      // The port changes with the restart.
      fetch: (url, init) =>
        fetch(new URL(url.pathname + url.search, service.url), {
          ...init,
          headers: { ...init.headers, authorization: `Bearer ${admin.token}` },
        }),
    });
    afterTest(() => source.close());
    const received = [];
    source.onmessage = ({ lastEventId, data }) => received.push([lastEventId, JSON.parse(data).revision]);
    await Promise.all([once(source, 'message'), addZone(LONDON)]);
    await service.restart();
    const { revision } = await addZone(LONDON);
    await until('the second event came', () => received.at(-1)[1] === revision);
    expect(received).toEqual(range(after + 1, revision).map((each) => [String(each), each]));
  });
});

describe('a restore', () => {
  async function restoreInNewStores(from) {
    const stores = await freshStores();
    restoredStores.push(stores);
    const settingsOf = ({ env }) => readSettings({ ...env, ZONEWARDEN_SECRET: SECRET });
    const file = join(from.dataDir, 'backup');
    const onProgress = () => undefined;
    await backUp(settingsOf(from), file, onProgress);
    await restore(settingsOf(stores), file, { dryRun: false, keepSecret: false, onProgress });
    await service.restart({ env: { ...stores.env, ZONEWARDEN_SECRET: SECRET } });
    return stores;
  }

  it('refuses every position from before it, each time', async () => {
    let stores = service.stores;
    for (let round = 0; round < 2; round++) {
      const before = await admin.ok.get('/v1/events?limit=3');
      const stream = await openStream(service, admin);
      await stream.upTo(before.head);
      const resume = async (id) => outcome(await admin.get('/v1/events/stream', undefined, { 'last-event-id': id }));
      expect(await resume(stream.lastId)).toBe('200');

      stores = await restoreInNewStores(stores);
      expect(await refusal(admin, `?after=2&log=${before.log}`)).toBe('409 log-replaced');
      expect(await refusal(admin, `?after=99999&log=${before.log}`)).toBe('409 log-replaced');
      expect(await resume(stream.lastId)).toBe('409 log-replaced');
      const { items, log } = await admin.ok.get('/v1/events?limit=3');
      expect(items).toEqual(before.items);
      expect(await refusal(admin, `?after=2&log=${log}`)).toBe('200');
    }
  });
});
