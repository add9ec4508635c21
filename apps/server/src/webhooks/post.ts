import http from 'node:http';
import https from 'node:https';
import type { SecureContext } from 'node:tls';
import { type AddressGuard, pinnedTo } from '../delivery/address-guard.js';
import { retryAfterMsOf } from '../delivery/backoff.js';
import { DeliveryFailure } from '../delivery/failure.js';

export interface Posting {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
  readonly trust?: SecureContext;
}

/** Resolves on a 2xx. It follows no redirect, and reads nothing of a reply past the headers, which Node bounds. */
export async function post(
  guard: AddressGuard,
  { url, headers, body, trust }: Posting,
  signal: AbortSignal,
): Promise<void> {
  const lookup = pinnedTo(await guard.addressesOf(url));
  signal.throwIfAborted();
  // An agent of its own has no proxy from the environment, and no connection that was judged for another delivery.
  const agent = url.protocol === 'https:' ? new https.Agent({ secureContext: trust }) : new http.Agent();
  const reply = await new Promise<http.IncomingMessage>((resolve, reject) => {
    const { request } = url.protocol === 'https:' ? https : http;
    request(url, { method: 'POST', headers, agent, lookup, signal }, resolve)
      .on('error', reject)
      .on('close', () => reject(new DeliveryFailure('The receiver closed the connection without an answer.')))
      .end(body);
  });
  reply.destroy();

  const { statusCode: status = 0 } = reply;
  if (status >= 200 && status < 300) return;
  const remark = status >= 300 && status < 400 ? ' Redirects are not followed.' : '';
  const retryAfterMs = retryAfterMsOf(reply.headers['retry-after'], Date.now());
  throw new DeliveryFailure(`The receiver answered ${status}.${remark}`, { status, retryAfterMs });
}
