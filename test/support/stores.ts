import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const { openEventStoreDb, openSqliteEventStore } = globalThis.requireOutside('#event-log');

export const PASSWORD = 'a long test passphrase';

/**
 * Empty stores for one installation, with the settings that select them as `env`. In the clustered project they are a
 * new stream and a new database, on the shared servers or on those given.
 *
 * `dropReadModels` makes the server build them from the log. What `openEventStore` gives must be closed.
 */
export async function freshStores(servers = {}) {
  const dataDir = await mkdtemp(join(tmpdir(), 'zonewarden-'));
  const stores = globalThis.CLUSTERED ? clusteredStores(servers) : embeddedStores(dataDir);
  return {
    ...stores,
    dataDir,
    snapshotFile: join(dataDir, 'snapshot'),
    env: {
      ZONEWARDEN_DATA_DIR: dataDir,
      ZONEWARDEN_PORT: '0',
      ZONEWARDEN_ADMIN_PASSWORD: PASSWORD,
      // Many tests tell that a refusal changed nothing by the log's head.
      ZONEWARDEN_REFUSALS_PER_MINUTE: '0',
      ...stores.env,
    },
    async remove() {
      // Servers of a test's own go with their data, and may be gone already.
      if (!servers.mongodbUrl) await stores.dropReadModels();
      await rm(dataDir, { recursive: true, force: true });
    },
  };
}

function embeddedStores(dataDir) {
  return {
    async dropReadModels() {
      for (const suffix of ['', '-wal', '-shm']) await rm(join(dataDir, `views.db${suffix}`), { force: true });
    },
    openEventStore: async () => openSqliteEventStore(join(dataDir, 'events.db')),
  };
}

function clusteredStores({
  eventStoreUrl = process.env.ZONEWARDEN_TEST_SHARED_EVENTSTORE_URL,
  mongodbUrl = process.env.ZONEWARDEN_TEST_MONGODB_URL,
}) {
  const name = `zonewarden_test_${randomBytes(8).toString('hex')}`;
  const database = Object.assign(new URL(mongodbUrl), { pathname: `/${name}` }).href;
  return {
    env: {
      ZONEWARDEN_EVENTSTORE_URL: eventStoreUrl,
      ZONEWARDEN_STREAM: name,
      ZONEWARDEN_MONGODB_URL: database,
      ZONEWARDEN_SECRET: randomBytes(32).toString('base64url'),
    },
    async dropReadModels() {
      const { plainClient } = await import('../stack/mongod.js');
      const client = plainClient(database);
      try {
        await client.db().dropDatabase();
      } finally {
        await client.close();
      }
    },
    openEventStore: () => openEventStoreDb({ url: eventStoreUrl, stream: name }),
  };
}
