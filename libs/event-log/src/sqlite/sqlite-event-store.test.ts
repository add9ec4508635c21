import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventLogContract } from '../../../../test/contracts/event-log.js';
import { registerStoreContract } from '../../../../test/contracts/register-store.js';
import { userKeyStoreContract } from '../../../../test/contracts/user-key-store.js';
import { closedAfterTest, scratchFolder } from '../../../../test/support/scratch.js';
import { openSqliteEventStore } from './sqlite-event-store.js';

function fresh() {
  const path = join(scratchFolder(), 'events.db');
  return () => openSqliteEventStore(path);
}

describe('the event log on SQLite', () => eventLogContract(fresh));

describe('registers on SQLite', () => registerStoreContract(fresh));

describe('user keys on SQLite', () => {
  userKeyStoreContract(fresh);

  it('leaves no copy of a destroyed key in its files', async () => {
    const folder = scratchFolder();
    const { userKeys } = closedAfterTest(openSqliteEventStore(join(folder, 'events.db')));
    const isOnDisk = (text) => readdirSync(folder).some((name) => readFileSync(join(folder, name)).includes(text));
    await userKeys.add('ann', 'the key of ann');
    await userKeys.add('bob', 'the key of bob');
    await userKeys.destroy('ann');
    expect([isOnDisk('the key of ann'), isOnDisk('the key of bob')]).toEqual([false, true]);
  });
});
