import { promisify } from 'node:util';
import gossipRpc from '@eventstore/db-client/generated/gossip_grpc_pb.js';
import featuresRpc from '@eventstore/db-client/generated/serverfeatures_grpc_pb.js';
import streamsRpc from '@eventstore/db-client/generated/streams_grpc_pb.js';
import { Server, ServerCredentials } from '@grpc/grpc-js';
import { notLeader, unauthenticated, unavailable, unimplemented } from './errors.js';
import { Faults } from './faults.js';
import { clusterInfo } from './messages.js';
import { read } from './reads.js';
import { Streams } from './streams.js';
import { append, tombstone } from './writes.js';

const { StreamsService } = streamsRpc;
const SERVER_OPTIONS = { 'grpc.max_concurrent_streams': 100, 'grpc.max_receive_message_length': 17 * 1024 * 1024 };

/**
 * A stand-in for one EventStoreDB 24.10 node, which the real client talks to over gRPC on loopback. It is not
 * EventStoreDB: it has no BatchAppend, `$all`, `$maxAge`, ACLs or elections, and revives no soft-deleted stream.
 */
export class StandIn {
  host = '127.0.0.1';
  faults = new Faults();
  subscriptions = new Set();
  /** What gossip reports. */
  cluster = [this];
  /** The node that this one follows, if any. */
  leader;
  /** A follower's reads miss this many of each stream's last events. */
  lag = 0;
  /** Every call so far by method, and the calls that are open now and were at most. */
  calls = { read: 0, append: 0, tombstone: 0, gossip: 0, features: 0, open: 0, mostOpen: 0 };
  #server;

  /** `tls` is `{ cert, key, clientCa? }` in PEM, and `user` is the `{ username, password }` that calls must bring. */
  constructor({ port = 0, streams = new Streams(), tls, user, maxAppendBytes = 1024 * 1024 } = {}) {
    Object.assign(this, { port, streams, tls, user, maxAppendBytes });
  }

  get address() {
    return `${this.host}:${this.port}`;
  }

  get url() {
    return `esdb://${this.address}?tls=${Boolean(this.tls)}`;
  }

  get running() {
    return this.#server !== undefined;
  }

  /** After `stop`, it starts on the same port with the same data. */
  async start() {
    const server = new Server(SERVER_OPTIONS);
    server.addService(
      { ...StreamsService, read: { ...StreamsService.read, responseSerialize: (bytes) => bytes } },
      {
        read: this.#counted('read', (call) => read(this, call)),
        append: this.#counted('append', (call, reply) => append(this, call, reply)),
        tombstone: this.#counted('tombstone', (call, reply) => tombstone(this, call, reply)),
      },
    );
    server.addService(gossipRpc.GossipService, {
      read: this.#counted('gossip', (_, reply) => {
        if (!this.faults.strike('gossip', reply)) reply(null, clusterInfo(this.cluster));
      }),
    });
    server.addService(featuresRpc.ServerFeaturesService, {
      getSupportedMethods: this.#counted('features', (_, reply) => {
        if (!this.faults.strike('features', reply)) reply(unimplemented('optional features'));
      }),
    });
    this.port = await promisify(server.bindAsync.bind(server))(this.address, this.#credentials());
    this.#server = server;
    return this;
  }

  stop() {
    this.#server?.forceShutdown();
    this.#server = undefined;
  }

  cutSubscriptions() {
    for (const subscription of this.subscriptions) subscription.cut(unavailable());
  }

  /** They stay open and deliver nothing more, as on a node that is shutting down. */
  silenceSubscriptions() {
    for (const subscription of this.subscriptions) subscription.silence();
  }

  dropNextAppendReply() {
    this.faults.failNext('append reply', unavailable());
  }

  /** Throws unless this node serves the call. */
  admit({ metadata }) {
    if (this.user) {
      const basic = Buffer.from(`${this.user.username}:${this.user.password}`).toString('base64');
      if (metadata.get('authorization')[0] !== `Basic ${basic}`) throw unauthenticated();
    } else if (this.tls && metadata.get('authorization').length > 0) {
      throw unauthenticated();
    }
    if (this.leader && metadata.get('requires-leader')[0] === 'true') throw notLeader(this.leader);
  }

  lengthOf(name) {
    return Math.max(0, this.streams.get(name).events.length - (this.leader ? this.lag : 0));
  }

  #credentials() {
    if (!this.tls) return ServerCredentials.createInsecure();
    const { cert, key, clientCa = null } = this.tls;
    return ServerCredentials.createSsl(clientCa, [{ cert_chain: cert, private_key: key }], clientCa !== null);
  }

  #counted(method, handler) {
    return (call, reply) => {
      const { calls } = this;
      calls[method] += 1;
      calls.open += 1;
      calls.mostOpen = Math.max(calls.mostOpen, calls.open);
      // grpc-js says 'cancelled' whenever a call is over, however it ended.
      call.once('cancelled', () => (calls.open -= 1));
      handler(call, reply);
    };
  }
}

/** Makes `leader` lead the nodes, which must share their `Streams`. */
export function elect(leader, nodes) {
  for (const node of nodes) Object.assign(node, { cluster: nodes, leader: node === leader ? undefined : leader });
}
