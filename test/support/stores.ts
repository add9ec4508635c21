import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSqliteEventStore } from '#event-log';

export const PASSWORD = 'a long test passphrase';

/** Empty stores for one installation, as the settings that select them. */
export async function freshStores() {
  const dataDir = await mkdtemp(join(tmpdir(), 'zonewarden-'));
  return {
    dataDir,
    env: { ZONEWARDEN_DATA_DIR: dataDir, ZONEWARDEN_PORT: '0', ZONEWARDEN_ADMIN_PASSWORD: PASSWORD },
    /** Removes the read models, so that the next start builds them from the log. */
    async dropReadModels() {
      for (const suffix of ['', '-wal', '-shm']) await rm(join(dataDir, `views.db${suffix}`), { force: true });
    },
    snapshotFile: join(dataDir, 'snapshot'),
    /** The event store itself. Open it only while no server runs, and close it. */
    openEventStore: async () => openSqliteEventStore(join(dataDir, 'events.db')),
    remove: () => rm(dataDir, { recursive: true, force: true }),
  };
}
