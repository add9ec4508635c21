import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { aUser, batch, liveWith, version } from '../../../../test/contracts/read-store-rows.js';
import { plainClient, startMongod } from '../../../../test/stack/mongod.js';
import { scratchDatabase, storeAt } from '../../../../test/support/scratch-database.js';
import { afterTest, scratchFolder } from '../../../../test/support/scratch.js';
import { openMongoReadStore } from './open.js';

/** Stands for another server that has begun a commit. */
async function openTransaction(url, { generation }, appName = `zonewarden${new URL(url).pathname}`) {
  const client = plainClient(url, { appName });
  afterTest(() => client.close());
  const session = client.startSession();
  session.startTransaction();
  const checkpoint = client.db().collection(`checkpoint_${generation}`);
  const work = () => checkpoint.updateOne({}, { $set: { revision: 5, mac: 'theirs' } }, { session });
  await work();
  return { work, commit: () => session.commitTransaction() };
}

/** Tries as a projector does, until the checkpoint moves. It gives up long before MongoDB would end a transaction. */
async function commitEventually(store, from, next) {
  for (let tries = 0; tries < 400; tries++) {
    if (await store.commit(from, next)) return true;
    if ((await store.live()).revision !== from.revision) return false;
    await setTimeout(25);
  }
  throw new Error('The checkpoint stayed blocked.');
}

describe('an open transaction', () => {
  let url, db, store, live;

  beforeEach(async () => {
    ({ url, db } = scratchDatabase());
    store = await storeAt(url);
    live = await liveWith(store);
  });

  it('is ended when it stalls, unlike that of another application', async () => {
    const foreign = await openTransaction(url, await store.create('installation'), 'another');
    const stalled = await openTransaction(url, live);
    expect(await store.commit(live, batch(1))).toBe(false);
    expect(await commitEventually(store, live, batch(1))).toBe(true);
    await expect(stalled.commit()).rejects.toThrow('aborted');
    await foreign.commit();
    expect(await store.live()).toEqual({ ...live, ...batch(1).position });
  });

  it('is ended when it keeps a replaced generation from being dropped', async () => {
    await openTransaction(url, live);
    await liveWith(store);
    expect(await db.listCollections({ name: `checkpoint_${live.generation}` }).toArray()).toEqual([]);
  });

  it('is left alone for as long as it works', async () => {
    const slow = await openTransaction(url, live);
    const rival = commitEventually(store, live, batch(1));
    for (let step = 0; step < 30; step++) await setTimeout(100).then(slow.work);
    await slow.commit();
    expect([await rival, (await store.live()).mac]).toEqual([false, 'theirs']);
  });

  it('with a large batch ends for one of two rivals', async () => {
    const users = Array.from({ length: 30_000 }, (_, n) => version('users', aUser(`u${n}`, `u${n}`), 0));
    const rivals = [store, await storeAt(url)];
    const outcomes = await Promise.all(rivals.map((rival) => commitEventually(rival, live, batch(0, users))));
    expect(outcomes.sort()).toEqual([false, true]);
    expect(await db.collection(`users_${live.generation}`).countDocuments({ from: 0 })).toBe(users.length);
  });
});

it('needs the role readWrite, and no other', async () => {
  const keyFile = join(scratchFolder(), 'key');
  writeFileSync(keyFile, 'testkey0', { mode: 0o600 });
  const mongod = await startMongod({ args: ['--keyFile', keyFile] });
  afterTest(mongod.stop);
  const first = plainClient(mongod.url);
  afterTest(() => first.close());
  await first.db('admin').command({ createUser: 'root', pwd: 'root', roles: ['root'] });
  const root = plainClient(mongod.url, { auth: { username: 'root', password: 'root' } });
  afterTest(() => root.close());
  await root.db('admin').command({ createUser: 'app', pwd: 'p@ss/word', roles: [{ role: 'readWrite', db: 'views' }] });
  const parts = { pathname: '/views', username: 'app', password: 'p%40ss%2Fword' };
  const url = `${Object.assign(new URL(mongod.url), parts).href}&authSource=admin`;

  await expect(openMongoReadStore(mongod.url)).rejects.toThrow('a user with the role readWrite on zonewarden.');
  const store = await storeAt(url);
  const live = await liveWith(store);
  await openTransaction(url, live);
  const ann = aUser('a', 'ann');
  expect(await commitEventually(store, live, batch(1, [version('users', ann, 1)]))).toBe(true);
  expect(await store.find(await store.live(), 'users', 'name', 'ann')).toEqual([ann]);
  await store.discard((await store.create('installation')).generation);
});
