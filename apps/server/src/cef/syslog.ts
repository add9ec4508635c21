import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import net from 'node:net';
import { hostname } from 'node:os';
import { finished } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import tls, { type SecureContext } from 'node:tls';
import { timeText } from '#domain';
import { type Addresses, type AddressGuard, hostOf, pinnedTo } from '../delivery/address-guard.js';
import { type CefRecord, formatCef } from './cef-record.js';

const LOG_AUDIT = 13;
const [WARNING, NOTICE, INFORMATIONAL] = [4, 5, 6];
const HOSTNAME =
  hostname()
    .replace(/[^!-~]/g, '')
    .slice(0, 255) || '-';
/** Time for a nearby host to say that nothing listens on the port. */
const REFUSAL_PATIENCE_MS = 25;

/** RFC 5424. It has no byte-order mark, since readers of CEF look for `CEF:` at the start. */
export function syslogMessage(record: CefRecord): string {
  const lesser = record.severity >= 4 ? NOTICE : INFORMATIONAL;
  const priority = LOG_AUDIT * 8 + (record.severity >= 7 ? WARNING : lesser);
  return `<${priority}>1 ${timeText(record.time)} ${HOSTNAME} zonewarden - - - ${formatCef(record)}`;
}

export interface Sending {
  readonly url: URL;
  readonly messages: readonly string[];
  readonly trust?: SecureContext;
}

export async function sendSyslog(guard: AddressGuard, sending: Sending, signal: AbortSignal): Promise<void> {
  const addresses = await guard.addressesOf(sending.url);
  signal.throwIfAborted();
  await (sending.url.protocol === 'udp:' ? sendDatagrams : sendStream)(addresses, sending, signal);
}

async function sendDatagrams(
  [{ address, family }]: Addresses,
  { url, messages }: Sending,
  signal: AbortSignal,
): Promise<void> {
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  const refused = new Promise<never>((_, reject) => socket.on('error', reject));
  async function send(): Promise<void> {
    socket.connect(Number(url.port), address);
    await once(socket, 'connect', { signal });
    for (const message of messages)
      await new Promise((resolve, reject) =>
        socket.send(message, (error, bytes) => (error ? reject(error) : resolve(bytes))),
      );
    await sleep(REFUSAL_PATIENCE_MS);
  }
  try {
    await Promise.race([refused, send()]);
  } finally {
    socket.close();
  }
}

/**
 * Syslog has no acknowledgement, and a write to a connection whose reader has died succeeds. So each batch has its own
 * connection, and counts once the receiver has closed it in turn: closing with data unread would reset it instead.
 */
async function sendStream(addresses: Addresses, { url, messages, trust }: Sending, signal: AbortSignal): Promise<void> {
  const host = hostOf(url);
  const place = { host, port: Number(url.port), lookup: pinnedTo(addresses) };
  const isTls = url.protocol === 'tls:';
  const socket = isTls
    ? tls.connect({ ...place, servername: net.isIP(host) ? undefined : host, secureContext: trust })
    : net.connect(place);
  try {
    await once(socket, isTls ? 'secureConnect' : 'connect', { signal });
    const frames = messages.map((message) => (isTls ? `${Buffer.byteLength(message)} ${message}` : `${message}\n`));
    await finished(socket.resume().end(frames.join('')), { signal });
  } finally {
    socket.destroy();
  }
}
