import { execFileSync } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import { join } from 'node:path';
import tls from 'node:tls';
import { afterTest } from './scratch.js';
import { until } from './until.js';

// Receivers on 127.0.0.1, which last as long as the current test.

/** A certificate for 127.0.0.1 that is its own authority. */
export function selfSigned(folder) {
  const [file, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=receiver';
  const output = ['-addext', 'subjectAltName=IP:127.0.0.1', '-out', file, '-keyout', keyFile];
  execFileSync('openssl', [...request.split(' '), ...output], { stdio: 'pipe' });
  return { file, cert: readFileSync(file), key: readFileSync(keyFile) };
}

async function listening(server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket.on('error', () => undefined)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  function down() {
    for (const socket of sockets) socket.destroy();
    return new Promise((resolve) => server.close(resolve));
  }
  afterTest(down);
  return { port, down, up: () => once(server.listen(port, '127.0.0.1'), 'listening') };
}

/** Set `answer` to something else than a 204. `requests` has every attempt, and `events` those that got a 2xx. */
export async function webhookReceiver(certificate?) {
  const receiver = { requests: [], events: [], answer: undefined };
  async function receive(request, response) {
    const chunks = await request.toArray().catch(() => undefined);
    if (!chunks) return;
    const body = Buffer.concat(chunks).toString();
    receiver.requests.push({ url: request.url, headers: request.headers, body });
    if (receiver.answer) return receiver.answer(response);
    receiver.events.push(JSON.parse(body));
    response.writeHead(204).end();
  }
  const server = await listening(certificate ? https.createServer(certificate, receive) : http.createServer(receive));
  return Object.assign(receiver, server, {
    url: `${certificate ? 'https' : 'http'}://127.0.0.1:${server.port}/hook`,
    revisions: () => receiver.events.map(({ revision }) => revision),
    reached: (wanted) => until(`${wanted} is delivered`, () => receiver.revisions().includes(wanted)),
  });
}

function countedFrames(bytes) {
  if (bytes.length === 0) return [];
  const start = bytes.indexOf(' ') + 1;
  const end = start + Number(bytes.subarray(0, start - 1).toString());
  return [bytes.subarray(start, end).toString(), ...countedFrames(bytes.subarray(end))];
}

/** While `hangs` is set, a stream is accepted and never read. */
export async function syslogReceiver(scheme, certificate?) {
  const receiver = { messages: [], hangs: false };
  if (scheme === 'udp') {
    const socket = createSocket('udp4').on('message', (bytes) => receiver.messages.push(bytes.toString()));
    await once(socket.bind(0, '127.0.0.1'), 'listening');
    afterTest(() => socket.close());
    return Object.assign(receiver, { url: `udp://127.0.0.1:${socket.address().port}` });
  }
  function receive(socket) {
    if (receiver.hangs) return;
    const chunks = [];
    socket.on('error', () => undefined).on('data', (chunk) => chunks.push(chunk));
    socket.on('end', () => {
      const bytes = Buffer.concat(chunks);
      receiver.messages.push(...(scheme === 'tls' ? countedFrames(bytes) : bytes.toString().split('\n').slice(0, -1)));
    });
  }
  const server = await listening(scheme === 'tls' ? tls.createServer(certificate, receive) : net.createServer(receive));
  return Object.assign(receiver, server, { url: `${scheme}://127.0.0.1:${server.port}` });
}
