import { aUser, aZone, batch, liveWith, version } from '../../../../test/contracts/read-store-rows.js';
import { scratchDatabase, storeAt } from '../../../../test/support/scratch-database.js';
import { CURRENT } from '../read-store.js';

let url, db, store;

beforeEach(async () => {
  ({ url, db } = scratchDatabase());
  store = await storeAt(url);
});

it('keeps a row as a subdocument that can be queried', async () => {
  const ann = aUser('a', 'Ann');
  const { generation } = await liveWith(store, batch(3, [version('users', ann, 3)]));
  const stored = await db
    .collection(`users_${generation}`)
    .findOne({ 'row.username': 'Ann' }, { projection: { _id: 0 } });
  expect(stored).toEqual({ id: 'a', from: 3, to: CURRENT, keys: { name: 'ann', search: 'ann' }, row: ann });
});

it('gives back values that BSON would refuse or alter', async () => {
  const zone = {
    ...aZone('z', 'o', 'z'),
    large: 'é'.repeat(2 ** 20),
    texts: ['\ud800', '\0', '$row', { inner: 'a\udc00' }],
    reference: { $ref: 'users', $id: 'a' },
    typed: { _bsontype: 'Binary' },
    names: JSON.parse('{"a.b": 1, "a\\u0000": 2, "": 3, "__proto__": {"x": 4}}'),
    deep: JSON.parse('['.repeat(300) + ']'.repeat(300)),
  };
  const live = await liveWith(store, batch(0, [version('zones', zone, 0)]));
  expect(JSON.stringify(await store.find(live, 'zones', 'id', 'z'))).toBe(JSON.stringify([zone]));
});

it('does not mend half of a surrogate pair into another key', async () => {
  const live = await liveWith(store, batch(0, [version('users', aUser('\ufffd', '\ufffd'), 0)]));
  expect(await store.find(live, 'users', 'id', '\ud800')).toEqual([]);
  expect(await store.scan(live, { collection: 'users', prefix: '\ud800' }, '', 10)).toEqual([]);
});

it('refuses documents of another shape, and a second current version', async () => {
  const { generation } = await liveWith(store);
  const users = db.collection(`users_${generation}`);
  const good = { id: 'a', from: 0, to: CURRENT, keys: { name: 'ann' }, row: { id: 'a' } };
  const flaws = [
    { id: 1 },
    { from: '0' },
    { to: 0 },
    { keys: { name: ['ann'] } },
    { keys: { x: '' } },
    { row: '{}' },
    { x: 1 },
  ];
  for (const flaw of flaws) await expect(users.insertOne({ ...good, ...flaw })).rejects.toThrow('failed validation');
  for (const name of [`checkpoint_${generation}`, 'generations']) {
    await expect(db.collection(name).insertOne({})).rejects.toThrow('failed validation');
  }
  await users.insertOne({ ...good });
  await expect(users.insertOne({ ...good, from: 1 })).rejects.toThrow('duplicate key');
});
