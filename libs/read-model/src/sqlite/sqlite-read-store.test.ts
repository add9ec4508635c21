import { join } from 'node:path';
import { readStoreContract } from '../../../../test/contracts/read-store.js';
import { scratchFolder } from '../../../../test/support/scratch.js';
import { SqliteReadStore } from './sqlite-read-store.js';

describe('read models on SQLite', () => {
  readStoreContract(() => {
    const path = join(scratchFolder(), 'views.db');
    return () => new SqliteReadStore(path);
  });
});
