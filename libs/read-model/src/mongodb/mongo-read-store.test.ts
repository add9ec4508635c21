import { readStoreContract } from '../../../../test/contracts/read-store.js';
import { openMongoReadStore } from './open.js';
import { scratchDatabase } from '../../../../test/support/scratch-database.js';

describe('read models on MongoDB', () => {
  readStoreContract(() => {
    const { url } = scratchDatabase();
    return () => openMongoReadStore(url);
  });
});
