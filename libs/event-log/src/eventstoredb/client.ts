import { type EndPoint, EventStoreDBClient } from '@eventstore/db-client';
import type { Target } from './connection-string.js';

let clientsMade = 0;

/** The official client, bound to one channel for life. */
export class Client extends EventStoreDBClient {
  // With no optional features, appends take the plain Append RPC. BatchAppend has no timer, fixes `requiresLeader` at
  // its first use, and lets one client's failure reject another's appends. This also skips the feature lookup, which
  // has no deadline and whose failure is cached. Per-call credentials would do the same, but not every user has any.
  protected override supports = (): Promise<boolean> => Promise.resolve(false);

  // The client would reconnect after some errors and not others, and keeps a failed discovery. It is replaced instead.
  protected override handleError = (): Promise<void> => Promise.resolve();

  constructor({ nodes, security, credentials, tuning }: Target, leader?: EndPoint) {
    // gRPC shares a socket among channels with equal options, and with it a dead peer, a reconnection delay and the
    // limit of 100 calls. A keepalive that differs by milliseconds gives each client a socket of its own.
    const settings = { ...tuning, keepAliveInterval: tuning.keepAliveInterval + (clientsMade++ % 5000) };
    const where = leader ? { endpoint: leader } : nodes;
    // Each overload of the constructor takes one kind of address.
    if ('endpoint' in where) super({ ...settings, ...where }, security, credentials);
    else if ('endpoints' in where) super({ ...settings, ...where }, security, credentials);
    else super({ ...settings, ...where }, security, credentials);
  }

  /** Chooses the node, by gossip if there are several. `dispose` never closes the channel, so it is handed out. */
  async openChannel(): Promise<{ close(): void }> {
    try {
      return await this.getChannel();
    } catch (cause) {
      throw new Error('No node told of a live member. Check the hosts and the TLS options.', { cause });
    }
  }
}
