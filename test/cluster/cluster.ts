import { join } from 'node:path';
import { History, Keyring, START } from '#event-log';
import { openMongoReadStore } from '#read-model';
import { callersOf } from '../support/callers.js';
import { launch } from '../support/launch.js';
import { storedRows } from '../support/read-models.js';
import { afterTest, closedAfterTest } from '../support/scratch.js';
import { freshStores } from '../support/stores.js';
import { startMongod } from '../stack/mongod.js';
import { startStandInProcess } from '../stack/stand-in-process.js';
import { startRelay } from './relay.js';

/** A server that can be killed and started again. `pid` is undefined while it is down. */
function serverOf(name, env, relay) {
  let running, url;
  afterTest(() => running?.stop('SIGKILL'));
  const server = {
    name,
    pid: undefined,
    /** Its way to the event log, if the cluster has a log of its own. */
    relay,
    address: () => url,
    ...callersOf(() => url),
    async start() {
      running = launch(env);
      url = await running.address();
      server.pid = running.pid;
    },
    async kill() {
      server.pid = undefined;
      await running.stop('SIGKILL');
    },
    async metric(metric) {
      const text = await server.admin.ok.get('/metrics');
      return Number(new RegExp(`^zonewarden_${metric} (\\S+)$`, 'm').exec(text)[1]);
    },
  };
  return server;
}

async function own(start) {
  const database = await start();
  afterTest(() => database.stop());
  return database;
}

/**
 * Two server processes, started at once on empty stores, which last as long as the current test. Each has an `admin`,
 * with one token for both. A test that makes a database fail asks for one of its own.
 */
export async function startCluster({ ownLog = false, ownMongod = false, env = {} } = {}) {
  const [standIn, mongod] = await Promise.all([
    ownLog ? own(startStandInProcess) : undefined,
    ownMongod ? own(startMongod) : undefined,
  ]);
  const stores = await freshStores({ eventStoreUrl: standIn?.url, mongodbUrl: mongod?.url });
  afterTest(stores.remove);
  const keyring = new Keyring(stores.env.ZONEWARDEN_SECRET);

  const servers = [];
  for (const name of ['a', 'b']) {
    const relay = standIn && closedAfterTest(await startRelay(standIn.url));
    const settings = {
      ...stores.env,
      ZONEWARDEN_DATA_DIR: join(stores.dataDir, name),
      ...(relay && { ZONEWARDEN_EVENTSTORE_URL: relay.url }),
      ...env,
    };
    servers.push(serverOf(name, settings, relay));
  }
  await Promise.all(servers.map((server) => server.start()));
  const { token } = await servers[0].signIn('admin');
  for (const server of servers) server.admin = server.as(token);

  return {
    servers,
    stores,
    keyring,
    maxStalenessMs: Number(env.ZONEWARDEN_MAX_STALENESS_MS ?? 5000),
    standIn,
    mongod,
    /** The live read models as MongoDB holds them, past the servers and their caches. */
    async readReadModels() {
      const store = await openMongoReadStore(stores.env.ZONEWARDEN_MONGODB_URL);
      try {
        const { generation, revision } = await store.live();
        return { generation, revision, rows: await storedRows(store, revision) };
      } finally {
        await store.close();
      }
    },
    /** Every command in the log, with its chain verified. */
    async readLog() {
      const events = await stores.openEventStore();
      try {
        const commands = [];
        for await (const page of new History(events.log, keyring).commandsAfter(START)) commands.push(...page);
        return commands;
      } finally {
        await events.close();
      }
    },
  };
}
