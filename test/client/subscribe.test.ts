import { setTimeout } from 'node:timers/promises';
import { Zonewarden } from '#client';
import { afterTest } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { failureOf } from './connect.js';
import { answer, refuse, startProxy, staySilent } from './proxy.js';

let service, client, proxy, proxied;

beforeAll(async () => {
  service = await startService();
  proxy = await startProxy(service.url);
  client = new Zonewarden({ url: service.url, token: service.admin.token });
  proxied = new Zonewarden({ url: proxy.url, token: service.admin.token });
});
afterAll(() => proxy.stop().then(() => service.stop()));

const STREAM = { 'content-type': 'text/event-stream' };
const position = (revision) => `event: position\ndata: {"revision":${revision},"log":"L"}\n\n`;
const event = (revision) => `id: ${revision}\ndata: {"revision":${revision},"data":"é🌍"}\n\n`;
const thenSilent = (text) => (response) => response.writeHead(200, STREAM).write(text);
const thenCut = (text) => (response) => response.writeHead(200, STREAM).write(text, () => response.destroy());

async function readUpTo(revision, batches) {
  const events = [];
  for await (const batch of batches) {
    events.push(...batch.events);
    if (batch.checkpoint.after >= revision) return { events, checkpoint: batch.checkpoint };
  }
}

it('gives what the pages give, and goes on from a checkpoint', async () => {
  const { items, head, log } = await client.events.page();
  const { events, checkpoint } = await readUpTo(head, client.subscribe());
  expect({ events, checkpoint }).toEqual({ events: items, checkpoint: { after: head, log } });

  const filter = { type: ['zonewarden.zone.*', 'zonewarden.role.*'], organization: 'Organization1' };
  await client.zones.create('Organization1', { name: 'Lab' });
  const { revision } = await client.users.create({ username: 'ada' });
  const later = await readUpTo(revision, client.subscribe({ ...checkpoint, ...filter }));
  expect(later.events.map(({ data }) => data.zone)).toEqual(['Lab']);
  expect(later.events).toEqual((await client.events.page({ ...checkpoint, ...filter })).items);
});

it('resumes after the last whole event, whatever ended the connection', async () => {
  proxy.plan(
    refuse(503, 'unavailable'),
    answer(200, position(-1) + event(0), STREAM),
    answer(200, position(0) + event(1) + event(2).slice(0, -1), STREAM),
    answer(200, position(1) + event(2) + position(7), STREAM),
    answer(502, 'Bad gateway'),
    thenCut(':\n\n'),
    thenSilent(position(7) + event(8)),
  );
  const reasons = [];
  const { events } = await readUpTo(8, proxied.subscribe({ onRetry: ({ code }) => reasons.push(code) }));
  expect(events.map(({ revision }) => revision)).toEqual([0, 1, 2, 8]);
  expect(proxy.requests.map(({ url }) => url.split('?')[1])).toEqual([
    undefined,
    undefined,
    ...[0, 1, 7, 7, 7].map((after) => `after=${after}&log=L`),
  ]);
  expect(reasons).toEqual(['unavailable', 'unexpected-reply', 'connection-failed']);
});

it('replaces a silent connection', async () => {
  proxy.plan(staySilent, thenSilent(position(3)), ...Array(20).fill(thenSilent(position(3) + event(4))));
  const reasons = new Set();
  const batches = proxied.subscribe({ silenceMs: 150, onRetry: ({ code }) => reasons.add(code) });
  expect((await readUpTo(4, batches)).checkpoint).toEqual({ after: 4, log: 'L' });
  expect([...reasons]).toEqual(['timeout']);
});

it('reads a stream that is split anywhere', async () => {
  proxy.plan(async (response) => {
    response.writeHead(200, STREAM);
    for (const byte of Buffer.from(
      `:\n\n${position(0)}event: later\ndata: x\n\n${event(1)}`.replaceAll('\n', '\r\n'),
    )) {
      response.write(Buffer.of(byte));
      await setTimeout(1);
    }
  });
  expect((await readUpTo(1, proxied.subscribe())).events).toEqual([{ revision: 1, data: 'é🌍' }]);
});

it('throws on a replaced log, a position past the head, and an answer that is not the feed', async () => {
  const codeOf = async (batches) => (await failureOf(batches.next())).code;
  expect(await codeOf(client.subscribe({ after: 1, log: 'another' }))).toBe('log-replaced');
  expect(await codeOf(client.subscribe({ after: 9999 }))).toBe('invalid-request');
  proxy.plan(answer(200, '<html></html>'), answer(200, 'data: hello\n\n', STREAM));
  expect([await codeOf(proxied.subscribe()), await codeOf(proxied.subscribe())]).toEqual(
    Array(2).fill('unexpected-reply'),
  );
});

it('throws once its key is revoked', async () => {
  const { id, token } = await client.serviceKeys.create({ name: 'feed', scopes: ['events'] });
  const batches = client.withToken(token).subscribe();
  afterTest(() => batches.return());
  await batches.next();
  await client.serviceKeys.revoke(id);
  expect((await failureOf(readUpTo(Infinity, batches))).code).toBe('unauthenticated');
});

it("throws its signal's reason, while reading and while waiting to retry", async () => {
  for (const fault of [thenSilent(position(0)), refuse(503, 'unavailable', '3600')]) {
    proxy.plan(fault);
    const signal = AbortSignal.timeout(50);
    const thrown = await readUpTo(Infinity, proxied.subscribe({ signal })).catch((error) => error);
    expect(thrown).toBe(signal.reason);
  }
});
