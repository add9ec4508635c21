import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { StoreUnavailable, StoreUnusable } from '#domain';
import { aUser, batch, liveWith, version } from '../../../../test/contracts/read-store-rows.js';
import { startMongod } from '../../../../test/stack/mongod.js';
import { scratchDatabase, storeAt } from '../../../../test/support/scratch-database.js';
import { afterTest } from '../../../../test/support/scratch.js';
import { GenerationGone } from '../read-store.js';
import { openMongoReadStore } from './open.js';
import { parseUrl } from './url.js';

const withPassword = (url) => Object.assign(new URL(url), { username: 'app', password: 'hunter2' }).href;

async function ownMongod(options) {
  const mongod = await startMongod(options);
  afterTest(mongod.stop);
  return mongod;
}

async function expectRefusal(url, type, words) {
  const error = await storeAt(url).catch((error) => error);
  expect(error).toBeInstanceOf(type);
  expect(error.message).toContain(words);
  expect(error.message).not.toContain('\n');
  expect(inspect(error)).not.toContain('hunter2');
}

async function eventually(work) {
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof StoreUnavailable) || error instanceof GenerationGone) throw error;
      await setTimeout(50);
    }
  }
}

describe('the URL', () => {
  it.each([
    ['mongodb://a', 'zonewarden'],
    ['mongodb://a:1,b:2/?replicaSet=rs0', 'zonewarden'],
    ['mongodb+srv://app:p%2Fw@a.b.example/views?tls=true', 'views'],
  ])('%s names the database %s', (url, database) => {
    expect(parseUrl(url).database).toBe(database);
  });

  it('has its password taken out of messages, escaped or not', () => {
    expect(parseUrl('mongodb://app:p%2Fw@a').redact('p%2Fw and\np/w')).toBe('*** and ***');
  });

  it.each([
    '',
    'http://app:hunter2@HOST',
    'mongodb://app:hunter2@',
    'mongodb://app:x@hunter2@HOST',
    'mongodb://app:hunter2/x@HOST',
    'mongodb://app:hunter2%@HOST',
    'mongodb://app:hunter2',
    'mongodb://HOST/a.b',
    'mongodb://app:hunter2@HOST/?nonsense=1',
  ])('%j is malformed', async (url) => {
    const { host } = new URL(process.env.ZONEWARDEN_TEST_MONGODB_URL);
    await expectRefusal(url.replace('HOST', host), StoreUnusable, 'The MongoDB URL is malformed');
  });
});

describe('opening', () => {
  it('names wrong credentials', async () => {
    await expectRefusal(withPassword(scratchDatabase().url), StoreUnusable, 'MongoDB refused the credentials.');
  });

  it('names a wrong replica set', async () => {
    const url = new URL(scratchDatabase().url);
    url.searchParams.set('replicaSet', 'other');
    await expectRefusal(url.href, StoreUnusable, 'is named zonewarden, but the URL says other.');
  });

  it('says how to initiate a new replica set', async () => {
    const { url } = await ownMongod({ replicaSet: false, args: ['--replSet', 'rs0'] });
    await expectRefusal(url, StoreUnavailable, 'not initiated yet. If it is new, run rs.initiate()');
  });

  it('says how to make a replica set of a mongod that is none', async () => {
    const { url } = await ownMongod({ replicaSet: false });
    for (const query of ['', '?replicaSet=rs0']) {
      await expectRefusal(url + query, StoreUnusable, 'Start mongod with --replSet rs0 and run rs.initiate()');
    }
  });
});

it.each([
  ['kill', 'start'],
  ['freeze', 'thaw'],
])('fails every call after a %s of mongod, and recovers after a %s', async (fail, mend) => {
  const mongod = await ownMongod();
  const store = await storeAt(mongod.url);
  const closing = await openMongoReadStore(mongod.url);
  const [ann, bob] = [aUser('a', 'ann'), aUser('b', 'bob')];
  const live = await liveWith(store, batch(0, [version('users', ann, 0)]));
  const next = batch(1, [version('users', bob, 1)]);

  await mongod[fail]();
  const calls = [
    store.live(),
    store.create('installation'),
    store.commit(live, next),
    store.promote('none', live.generation),
    store.discard('none'),
    store.find(live, 'users', 'id', 'a'),
    store.scan(live, { collection: 'users' }, '', 10),
    openMongoReadStore(withPassword(mongod.url)),
  ];
  const [errors] = await Promise.all([Promise.all(calls.map((call) => call.catch((error) => error))), closing.close()]);
  expect(errors.map((error) => error?.constructor)).toEqual(calls.map(() => StoreUnavailable));
  expect(inspect(errors)).not.toContain('hunter2');

  await mongod[mend]();
  while ((await eventually(() => store.live())).revision === 0) await eventually(() => store.commit(live, next));
  const users = await eventually(() => store.scan({ ...live, revision: 1 }, { collection: 'users' }, '', 10));
  expect(users).toEqual([ann, bob]);
});
