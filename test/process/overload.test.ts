import { once } from 'node:events';
import { connect } from 'node:net';
import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { until } from '../support/until.js';

let service;
beforeAll(async () => (service = await startService()));
afterAll(() => service.stop());

const question = { user: 'admin', permission: 'NONE' };

async function connected() {
  const socket = connect(new URL(service.url).port, '127.0.0.1');
  await once(socket, 'connect');
  const peer = { socket, heard: '' };
  socket.setEncoding('utf8').on('data', (text) => (peer.heard += text));
  return peer;
}

const statusesIn = ({ heard }) => heard.match(/(?<=HTTP\/1\.1 )\d+/g) ?? [];

it('turns away what it cannot queue, says so once, and goes on', async () => {
  const peer = await connected();
  const ask = (path) => `GET ${path} HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n0\r\n\r\n`;
  // In one piece, and short enough to be read in one go. A body of unknown length counts as a large one.
  peer.socket.write(ask('/v1').repeat(500) + ask('/access/v1/x') + ask('/health/live'));
  await until('all are answered', () => statusesIn(peer).length === 502);
  peer.socket.destroy();

  const statuses = statusesIn(peer);
  expect([statuses[0], ...statuses.slice(-3)]).toEqual(['404', '503', '503', '200']);
  expect(peer.heard).toMatch(/retry-after: 1\r\n[^{]*\{[^}]*"code":"unavailable"/);
  expect(peer.heard).toContain('\r\n\r\nunavailable: The server has more requests than it can take.');
  const shed = statuses.filter((status) => status === '503').length;
  expect(await service.admin.ok.get('/metrics')).toContain(`zonewarden_requests_shed_total ${shed}\n`);
  expect(service.logLines.filter((line) => line.includes('shedding requests'))).toHaveLength(1);
});

it('bounds the memory of unfinished bodies, and lets none of them keep others out', async () => {
  const peers = await Promise.all(Array.from({ length: 40 }, connected));
  const head =
    'POST /v1/check HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 1048576\r\n\r\n';
  for (const { socket } of peers) socket.write(head + ' '.repeat(1_048_575));
  await until('some are refused', () => peers.flatMap(statusesIn).length >= 8);
  expect(new Set(peers.flatMap(statusesIn))).toEqual(new Set(['503']));
  expect(outcome(await service.admin.post('/v1/check', question))).toBe('200');

  const large = JSON.stringify(question).padEnd(1_000_000);
  await until('a large body gets in', async () => (await service.admin.post('/v1/check', large)).status === 200);
  for (const { socket } of peers) socket.destroy();
});
