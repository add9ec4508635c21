import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { headOf } from '../support/replies.js';
import { startService } from '../support/service.js';
import { until } from '../support/until.js';
import { openStream, revisionsOf } from './streams.js';

const ZONE = '/v1/organizations/Organization1/zones/Zone1';
const MIB = 1024 * 1024;
/** Of some 220 KB each: more than the sockets on both sides take. */
const LARGE_EVENTS = 40;

/** The server's side of each stream. */
const responses = [];
const note = ({ request, response }) => request.url.includes('/stream') && responses.push(response);
let service, admin, start;

beforeAll(async () => {
  subscribe('http.server.request.start', note);
  service = await startService();
  admin = service.admin;
  start = await headOf(service);
  const known = Array.from(
    { length: 5000 },
    (_, n) => `2001:db8:aaaa:bbbb:cccc:dddd:eeee:${(0x1000 + n).toString(16)}`,
  );
  for (let n = 0; n < LARGE_EVENTS; n++) await admin.ok.patch(ZONE, { networks: { known: known.slice(n % 2) } });
});
afterAll(async () => {
  unsubscribe('http.server.request.start', note);
  await service.stop();
});

async function stalledStream(api) {
  const stream = await openStream(service, api, `?after=${start}`, { paused: true });
  const response = responses.at(-1);
  await until('the sockets are full', () => response.writableNeedDrain && response.socket.writableLength > 0);
  return { stream, response };
}

it('holds little for a reader that has stopped, delays nobody, and loses nothing', async () => {
  const { stream, response } = await stalledStream(admin);
  const other = await openStream(service, admin, `?after=${start}`);
  const { revision } = await admin.ok.patch(ZONE, { description: 'Meanwhile' });
  const all = revisionsOf(await other.upTo(revision));
  expect(all).toHaveLength(LARGE_EVENTS + 1);
  expect(response.writableLength).toBeGreaterThan(0);
  expect(response.writableLength).toBeLessThan(MIB);

  stream.resume();
  expect(revisionsOf(await stream.upTo(revision))).toEqual(all);
});

it('cuts a page of large events short', async () => {
  const { text, body } = await admin.get(`/v1/events?after=${start}`);
  expect(text.length).toBeLessThan(5 * MIB);
  expect(body.revision).toBe(body.items.at(-1).revision);
  expect(body.revision).toBeLessThan(body.head);
});

it('ends the stream of a reader that has stopped, when its key is revoked', async () => {
  const { id, token } = await admin.ok.post('/v1/service-keys', { name: 'slow', scopes: ['events'] });
  const { response } = await stalledStream({ token });
  await admin.ok.delete(`/v1/service-keys/${id}`);
  await until('the server has let go', () => response.destroyed);
});

it('ends idle and stalled streams itself when it shuts down', async () => {
  const { response } = await stalledStream(admin);
  const idle = await openStream(service, admin, `?after=${await headOf(service)}`);
  const idleResponse = responses.at(-1);
  await service.restart();
  await idle.ended;
  // A connection that the shutdown's deadline had to cut would not have been finished.
  expect([idleResponse.writableFinished, response.destroyed]).toEqual([true, true]);
});

it('limits the streams of one caller, and frees the place of one that has left', async () => {
  const { token } = await admin.ok.post('/v1/service-keys', { name: 'many', scopes: ['events'] });
  const query = `?after=${await headOf(service)}`;
  const streams = await Promise.all(Array.from({ length: 250 }, () => openStream(service, { token }, query)));
  const status = async (api) => (await api.get(`/v1/events/stream${query}`)).status;
  expect([await status(service.as(token)), await status(admin)]).toEqual([429, 200]);
  streams[0].close();
  await until('there is room', async () => (await status(service.as(token))) === 200);
});
