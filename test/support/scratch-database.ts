import { randomBytes } from 'node:crypto';
import { plainClient } from '../stack/mongod.js';
import { afterTest } from './scratch.js';
import { openMongoReadStore } from '#read-model';

/** A database for one test on the mongod that the tests share, with a plain client to look behind the store. */
export function scratchDatabase() {
  const name = `test_${randomBytes(6).toString('hex')}`;
  const url = Object.assign(new URL(process.env.ZONEWARDEN_TEST_MONGODB_URL), { pathname: `/${name}` }).href;
  const client = plainClient(url);
  const db = client.db(name);
  afterTest(() => db.dropDatabase().finally(() => client.close()));
  return { url, client, db };
}

export async function storeAt(url) {
  const store = await openMongoReadStore(url);
  afterTest(() => store.close());
  return store;
}
