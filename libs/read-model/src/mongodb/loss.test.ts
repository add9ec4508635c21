import { StoreUnavailable } from '#domain';
import { aUser, aZone, batch, liveWith, version } from '../../../../test/contracts/read-store-rows.js';
import { scratchDatabase, storeAt } from '../../../../test/support/scratch-database.js';
import { COLLECTION_NAMES } from '../collections.js';
import { GenerationGone } from '../read-store.js';

const [ann, bob] = [aUser('a', 'ann'), aUser('b', 'bob')];
const adding = (revision, user) => batch(revision, [version('users', user, revision)]);
let url, db, store, live;

const names = async () => (await db.listCollections().toArray()).map(({ name }) => name).sort();
const namesOf = ({ generation }) =>
  ['generations', ...['checkpoint', ...COLLECTION_NAMES].map((name) => `${name}_${generation}`)].sort();

/** What a projector does when it finds no live generation. */
async function startAfresh(server) {
  const { generation } = await server.create('installation');
  const isPromoted = await server.promote(generation, undefined);
  if (!isPromoted) await server.discard(generation);
  return isPromoted;
}

beforeEach(async () => {
  ({ url, db } = scratchDatabase());
  store = await storeAt(url);
  live = await liveWith(store, adding(0, ann));
});

describe.each([
  ['the database', () => db.dropDatabase()],
  ['a collection', () => db.dropCollection(`users_${live.generation}`)],
  ['the checkpoint', () => db.dropCollection(`checkpoint_${live.generation}`)],
  ['all documents of a collection', () => db.collection(`users_${live.generation}`).deleteMany({})],
  [
    'a collection that is then made again',
    async () => {
      await db.dropCollection(`users_${live.generation}`);
      await db.createCollection(`users_${live.generation}`);
    },
  ],
])('after the loss of %s', (_, lose) => {
  beforeEach(lose);

  it('reads fail, nothing is live, and a commit stores and makes nothing', async () => {
    const before = await names();
    await expect(store.find(live, 'users', 'id', 'a')).rejects.toThrow(GenerationGone);
    await expect(store.find(live, 'users', 'name', 'nobody')).rejects.toThrow(GenerationGone);
    await expect(store.scan(live, { collection: 'users' }, '', 10)).rejects.toThrow(GenerationGone);
    expect(await store.commit(live, adding(1, bob))).toBe(false);
    expect([await store.live(), await names()]).toEqual([undefined, before]);
  });

  it('one of several servers starts afresh, and nothing else is left', async () => {
    const servers = [store, await storeAt(url), await storeAt(url)];
    expect((await Promise.all(servers.map(startAfresh))).sort()).toEqual([false, false, true]);
    const fresh = await store.live();
    expect(await store.scan(fresh, { collection: 'users' }, '', 10)).toEqual([]);
    expect(await names()).toEqual(namesOf(fresh));
  });
});

it('gives the rows or fails while the database is being dropped', async () => {
  const answers = new Set();
  async function readUntilGone() {
    for (;;) {
      const answer = await store.scan(live, { collection: 'users' }, '', 10).catch((error) => error);
      if (answer instanceof GenerationGone) return;
      if (!(answer instanceof StoreUnavailable)) answers.add(JSON.stringify(answer));
    }
  }
  await Promise.all([readUntilGone(), readUntilGone(), store.live().then(() => db.dropDatabase())]);
  expect([...answers].filter((answer) => answer !== JSON.stringify([ann]))).toEqual([]);
});

it('counts a dropped index as a loss', async () => {
  await db.collection(`users_${live.generation}`).dropIndex('name');
  await expect(store.find(live, 'users', 'name', 'ann')).rejects.toThrow(GenerationGone);
  expect(await store.live()).toBeUndefined();
});

it('does not count an index that was never declared as a loss', async () => {
  await expect(store.find(live, 'users', 'email', 'x')).rejects.toThrow('Read models do not index users by email.');
  expect(await store.live()).toEqual(live);
});

it('does not answer for a revision that the member has not reached', async () => {
  const ahead = { ...live, revision: 1 };
  await expect(store.find(ahead, 'users', 'id', 'b')).rejects.toThrow(StoreUnavailable);
  await expect(store.scan(ahead, { collection: 'users' }, '', 10)).rejects.toThrow('has not reached revision 1');
});

it('stores nothing of a batch whose later collection is lost', async () => {
  await db.dropCollection(`zones_${live.generation}`);
  const both = batch(1, [version('users', bob, 1), version('zones', aZone('z', 'o', 'z'), 1)]);
  expect(await store.commit(live, both)).toBe(false);
  expect(await db.collection(`users_${live.generation}`).distinct('row.id')).toEqual(['a']);
});

it('does not promote a generation that has lost a collection', async () => {
  const { generation } = await store.create('installation');
  await db.dropCollection(`zones_${generation}`);
  expect([await store.promote(generation, live.generation), await store.live()]).toEqual([false, live]);
});

it('drops what a crashed rebuild left at the next promotion, and nothing foreign', async () => {
  await store.create('installation');
  await db.createCollection('users_0123456789abcdef');
  await db.createCollection('notes');
  const next = await liveWith(store);
  expect(await names()).toEqual([...namesOf(next), 'notes'].sort());
});

it('reports read models of another format, whatever collections they have', async () => {
  await db.collection(`checkpoint_${live.generation}`).updateOne({}, { $set: { format: 99 } });
  await db.dropCollection(`zones_${live.generation}`);
  expect(await store.live()).toEqual({ ...live, format: 99 });
});
