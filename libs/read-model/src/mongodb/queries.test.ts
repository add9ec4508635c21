import { batch, liveWith } from '../../../../test/contracts/read-store-rows.js';
import { scratchDatabase, storeAt } from '../../../../test/support/scratch-database.js';
import { COLLECTION_NAMES, COLLECTIONS } from '../collections.js';
import { CURRENT } from '../read-store.js';
import { keyNames } from './layout.js';

const PAGE = 5;
const numbers = (length) => Array.from({ length }, (_, n) => 1000 + n);
let db, store;

beforeEach(async () => {
  const scratch = scratchDatabase();
  db = scratch.db;
  store = await storeAt(scratch.url);
});

/** Rows with a past and a current version each. In a list, ten rows share a key. */
function holding(collection, count) {
  const keyOf = (name, n) => `k${COLLECTIONS[collection].lists.includes(name) ? Math.floor(n / 10) : n}`;
  const versions = numbers(count).flatMap((n) => {
    const keys = Object.fromEntries(keyNames(collection).map((name) => [name, keyOf(name, n)]));
    const common = { collection, id: `k${n}`, keys, row: { id: `k${n}` } };
    return [
      { ...common, from: 0, to: 1 },
      { ...common, from: 1, to: CURRENT },
    ];
  });
  return liveWith(store, batch(1, versions));
}

/** The operations that MongoDB's profiler saw during `work`. */
async function sentBy(work) {
  await db.command({ profile: 2 });
  await work();
  await db.command({ profile: 0 });
  const sent = await db
    .collection('system.profile')
    .find({ appName: /^zonewarden/ })
    .toArray();
  await db.dropCollection('system.profile');
  return sent;
}

/** Every way in which the port can be asked for a collection's rows. */
function shapesOf(collection) {
  const { lookups, lists, search } = COLLECTIONS[collection];
  const finds = ['id', ...lookups].flatMap((index) =>
    [['k1500'], ['k1100', 'k1900', 'none']].map((keys) => ({ index, keys })),
  );
  // Beyond 200 keys MongoDB no longer merges sorted runs.
  const keySets = [['k150'], ['k110', 'k150', 'k190'], numbers(300).map((n) => `k${n - 900}`)];
  const withins = [undefined, ...lists.flatMap((index) => keySets.map((keys) => ({ index, keys })))];
  const prefixes = search ? [undefined, 'k1', 'k150'] : [undefined];
  const scans = withins.flatMap((within) =>
    prefixes.flatMap((prefix) => ['', 'k1502'].map((after) => ({ within, prefix, after }))),
  );
  return [...finds, ...scans];
}

function ask(at, collection, { index, keys, after, ...filter }) {
  if (index) return Promise.all(keys.map((key) => store.find(at, collection, index, key)));
  return store.scan(at, { collection, ...filter }, after, PAGE);
}

async function explain({ command: { aggregate, pipeline, hint = {} } }) {
  const plan = await db.command({ explain: { aggregate, pipeline, hint, cursor: {} }, verbosity: 'executionStats' });
  return JSON.stringify(plan.stages);
}

it.each(COLLECTION_NAMES)('answers every query on %s from an index, and fetches few documents', async (collection) => {
  const live = await holding(collection, 1000);
  for (const shape of shapesOf(collection)) {
    let rows;
    const [sent, ...more] = await sentBy(async () => (rows = (await ask(live, collection, shape)).flat()));
    const plan = await explain(sent);
    expect({
      shape,
      more,
      findsRows: rows.length > 0,
      usesIndex: plan.includes('IXSCAN'),
      scansCollection: plan.includes('COLLSCAN'),
      // Besides the rows: the marker, the checkpoint, and one to look ahead in each of up to three runs.
      excess: Math.max(0, sent.docsExamined - rows.length - 5),
    }).toEqual({ shape, more: [], findsRows: true, usesIndex: true, scansCollection: false, excess: 0 });
  }
});

it('finds the live checkpoint in one query, by ids', async () => {
  await holding('users', 100);
  await store.live();
  const sent = await sentBy(() => store.live());
  expect(sent.map(({ docsExamined }) => docsExamined)).toEqual([COLLECTION_NAMES.length + 2]);
  expect(await explain(sent[0])).not.toContain('COLLSCAN');
});

it('commits by indexes', async () => {
  const live = await holding('users', 1000);
  const sent = await sentBy(() => store.commit(live, batch(2, [], [{ collection: 'users', id: 'k1500', to: 2 }])));
  const plans = sent.filter(({ planSummary }) => planSummary);
  expect(plans.map(({ planSummary, docsExamined }) => [planSummary, docsExamined])).toEqual([
    [expect.stringMatching(/IXSCAN|IDHACK/), 1],
    [expect.stringMatching(/IXSCAN|IDHACK/), 1],
    ['IXSCAN { id: 1, to: 1 }', 1],
  ]);
});

it('gathers the lookups of one tick into one query for each index and revision', async () => {
  const live = await holding('users', 3000);
  const keys = [...numbers(3000).map((n) => `k${n}`), 'k1000', 'none'];
  const findAll = (at, index) => Promise.all(keys.map((key) => store.find(at, 'users', index, key)));
  const expected = keys.map((id) => (id === 'none' ? [] : [{ id }]));
  const sent = await sentBy(async () => {
    const answers = await Promise.all([
      findAll(live, 'id'),
      findAll(live, 'name'),
      findAll({ ...live, revision: -1 }, 'id'),
    ]);
    expect(answers).toEqual([expected, expected, keys.map(() => [])]);
  });
  expect(sent).toHaveLength(3);
});

it('splits lookups that one command could not hold', async () => {
  const live = await holding('users', 1);
  const keys = [...numbers(40).map((n) => `${n}`.repeat(125_000)), 'k1000'];
  const answers = await Promise.all(keys.map((key) => store.find(live, 'users', 'id', key)));
  expect(answers.flat()).toEqual([{ id: 'k1000' }]);
});
