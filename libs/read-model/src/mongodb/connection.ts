import os from 'node:os';
import { type Db, type Document, MongoClient, MongoServerError, WriteConcern } from 'mongodb';
import { messageOf, StoreUnavailable, StoreUnusable } from '#domain';
import { malformedUrl, type MongoUrl, parseUrl } from './url.js';

/** How long a call may go without an answer from MongoDB. */
export const PATIENCE_MS = 3000;

export const CODES = {
  badValue: 2,
  unauthorized: 13,
  authenticationFailed: 18,
  namespaceNotFound: 26,
  namespaceExists: 48,
  queryPlanKilled: 175,
  snapshotTooOld: 239,
  snapshotUnavailable: 246,
};

export const MAJORITY = new WriteConcern('majority', PATIENCE_MS, true);

const INITIATE = 'run rs.initiate() once in mongosh';
const NOT_A_REPLICA_SET =
  'MongoDB is not a replica set, which transactions need. ' +
  `Start mongod with --replSet rs0 and ${INITIATE}; one member is enough.`;

export function hasCode(error: unknown, code: number): error is MongoServerError {
  return error instanceof MongoServerError && error.code === code;
}

/** A client whose calls end in bounded time, and whose errors are the port's. */
export class Connection {
  readonly client: MongoClient;
  readonly db: Db;
  /** The same for all servers on this database, which is how they recognize each other's transactions. */
  readonly appName: string;
  private readonly url: MongoUrl;

  constructor(url: string) {
    this.url = parseUrl(url);
    this.appName = `zonewarden/${this.url.database}`;
    try {
      // These limits end what `attempt` has stopped waiting for, and free its connection.
      this.client = new MongoClient(url, {
        appName: this.appName,
        // Otherwise the driver imports it dynamically, which fails under Jest.
        runtimeAdapters: { os },
        readPreference: 'primary',
        serverSelectionTimeoutMS: 2000,
        connectTimeoutMS: 2000,
        heartbeatFrequencyMS: 2000,
        waitQueueTimeoutMS: PATIENCE_MS,
        socketTimeoutMS: PATIENCE_MS + 1000,
      });
      this.db = this.client.db(this.url.database, { writeConcern: MAJORITY });
    } catch {
      throw malformedUrl();
    }
  }

  async connect(): Promise<void> {
    // The driver forgets a server that is not of the set it was told to find, and then reports only a timeout.
    const hellos = new Map<string, Document>();
    this.client.on('serverHeartbeatSucceeded', ({ connectionId, reply }) => hellos.set(connectionId, reply));
    try {
      const hello = await this.attempt(async (progress) => {
        await this.client.connect();
        progress();
        return this.db.command({ hello: 1 });
      });
      const flaw = this.flawOf(hello);
      if (flaw) throw flaw;
    } catch (error) {
      if (!(error instanceof StoreUnavailable)) throw error;
      const flaws = [...hellos.values()].map((hello) => this.flawOf(hello));
      throw (flaws.every(Boolean) ? flaws[0] : undefined) ?? error;
    }
  }

  /** Runs `work`, and gives up when it has gone for `PATIENCE_MS` without ending or calling `progress`. */
  attempt<T>(work: (progress: () => void) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new StoreUnavailable(`MongoDB did not answer within ${PATIENCE_MS} ms.`));
      const timer = setTimeout(giveUp, PATIENCE_MS);
      work(() => void timer.refresh())
        .finally(() => clearTimeout(timer))
        .then(resolve, (error: unknown) => reject(this.translate(error)));
    });
  }

  async close(): Promise<void> {
    await this.attempt(() => this.client.close()).catch(() => undefined);
  }

  private flawOf({ setName, isreplicaset }: Document): Error | undefined {
    if (typeof setName !== 'string') {
      // A member also lacks its set's name for a moment while it starts.
      return isreplicaset
        ? new StoreUnavailable(`MongoDB's replica set is not initiated yet. If it is new, ${INITIATE}.`)
        : new StoreUnusable(NOT_A_REPLICA_SET);
    }
    const wanted = this.client.options.replicaSet;
    if (!wanted || wanted === setName) return undefined;
    return new StoreUnusable(`MongoDB's replica set is named ${setName}, but the URL says ${wanted}.`);
  }

  /** The driver's error is not kept as a cause, since loggers would print all that it holds. */
  private translate(error: unknown): Error {
    if (error instanceof StoreUnavailable || error instanceof StoreUnusable) return error;
    if (hasCode(error, CODES.authenticationFailed)) {
      return new StoreUnusable('MongoDB refused the credentials. Check the user, password and authSource in the URL.');
    }
    if (hasCode(error, CODES.unauthorized)) {
      return new StoreUnusable(`The MongoDB URL must name a user with the role readWrite on ${this.url.database}.`);
    }
    return new StoreUnavailable(`MongoDB is unavailable: ${this.url.redact(messageOf(error))}`);
  }
}
