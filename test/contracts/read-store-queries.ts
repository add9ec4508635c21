import { MARKED } from '#domain';
import { aUser, aZone, batch, liveWith, version } from './read-store-rows.js';

const idsOf = (rows) => rows.map(({ id }) => id);

/** The part of `readStoreContract` that is about `find` and `scan`. */
export function readStoreQueries(store) {
  const holding = (collection, rows) =>
    liveWith(
      store(),
      batch(
        0,
        rows.map((row) => version(collection, row, 0)),
      ),
    );

  describe('a read at a revision', () => {
    const [first, renamed, moved] = [aZone('z', 'o1', 'old'), aZone('z', 'o1', 'new'), aZone('z', 'o2', 'new')];
    const ending = (to) => [{ collection: 'zones', id: 'z', to }];

    it.each([
      [1, []],
      [2, [first]],
      [3, [first]],
      [4, [renamed]],
      [5, [moved]],
      [7, [moved]],
      [8, []],
    ])('sees the rows of revision %i, by every index', async (revision, rows) => {
      const live = await liveWith(
        store(),
        batch(2, [version('zones', first, 2)]),
        batch(6, [version('zones', renamed, 4, 5), version('zones', moved, 5)], ending(4)),
        batch(8, [], ending(8)),
      );
      const at = { ...live, revision };
      const scan = (filter) => store().scan(at, { collection: 'zones', ...filter }, '', 10);
      const only = (...wanted) => rows.filter((row) => wanted.includes(row));
      expect(await store().find(at, 'zones', 'id', 'z')).toEqual(rows);
      expect(await store().find(at, 'zones', 'name', 'o1/old')).toEqual(only(first));
      expect(await scan({})).toEqual(rows);
      expect(await scan({ prefix: 'n' })).toEqual(only(renamed, moved));
      expect(await scan({ within: { index: 'organization', keys: ['o1'] } })).toEqual(only(first, renamed));
    });

    it('is not touched by the end of the same id in another collection', async () => {
      const lists = { id: 'z', networks: { known: ['10.0.0.0/8'], eligible: [], internal: [], avoid: [] } };
      const both = batch(0, [version('zones', first, 0), version('zoneLists', lists, 0)]);
      const live = await liveWith(store(), both, batch(1, [], ending(1)));
      expect(await store().find(live, 'zones', 'id', 'z')).toEqual([]);
      expect(await store().find(live, 'zoneLists', 'id', 'z')).toEqual([lists]);
    });
  });

  describe('find', () => {
    it('gives a row back as it was stored', async () => {
      const zone = { ...aZone('z', 'o', '$name.😀'), version: 2 ** 40, description: 'a\0b \ud800 "\\\n],[' };
      expect(await store().find(await holding('zones', [zone]), 'zones', 'id', 'z')).toStrictEqual([zone]);
    });

    it('gives all rows with the key in the order of ids, and none that the index leaves out', async () => {
      const users = [aUser('b', 'x', true), aUser('c', 'y'), aUser('a', 'z', true), aUser('B', 'w', true)];
      const live = await holding('users', users);
      expect(idsOf(await store().find(live, 'users', 'superuser', MARKED))).toEqual(['B', 'a', 'b']);
      expect(await store().find(live, 'users', 'superuser', '')).toEqual([]);
    });

    it('gives a large group whole', async () => {
      const users = Array.from({ length: 1500 }, (_, n) => aUser(`u${1000 + n}`, `u${n}`, true));
      const live = await holding('users', users.toReversed());
      expect(await store().find(live, 'users', 'superuser', MARKED)).toEqual(users);
    });

    it.each(['', 'an', 'ANN', 'ann ', 'a_n', 'a%', 'a.n', '$ann', "' OR ''='"])(
      'does not take %j for ann',
      async (key) => {
        const live = await holding('users', [aUser('ann', 'ann')]);
        expect(await store().find(live, 'users', 'id', key)).toEqual([]);
        expect(await store().find(live, 'users', 'name', key)).toEqual([]);
      },
    );
  });

  describe('scan', () => {
    it('orders ids by their characters, whatever a locale would say', async () => {
      const ids = ['-', '10', '9', 'B', '_', 'a', 'a-', 'a/b', 'a0', 'b'];
      const live = await holding(
        'zones',
        ids.toReversed().map((id) => aZone(id, 'o', id)),
      );
      expect(idsOf(await store().scan(live, { collection: 'zones' }, '', 100))).toEqual(ids);
    });

    const within = (...keys) => ({ index: 'organization', keys });
    it.each([
      [{}, '', 2, 'ab'],
      [{}, 'b', 2, 'cd'],
      [{}, 'bb', 2, 'cd'],
      [{}, 'e', 2, 'f'],
      [{}, 'f', 2, ''],
      [{ prefix: '' }, '', 9, 'abcdef'],
      [{ prefix: 'x' }, '', 2, 'ac'],
      [{ prefix: 'x' }, 'c', 2, 'df'],
      [{ within: within('o1') }, '', 9, 'be'],
      [{ within: within('o2', 'o1') }, '', 3, 'abd'],
      [{ within: within('o2', 'o1') }, 'd', 3, 'ef'],
      [{ within: within('o1', 'o1', 'none') }, '', 9, 'be'],
      [{ within: within('o') }, '', 9, ''],
      [{ within: within() }, '', 9, ''],
      [{ within: within('o1', 'o2'), prefix: 'x' }, 'a', 1, 'd'],
    ])('with %j after %j and limit %i gives %j', async (filter, after, limit, ids) => {
      const live = await holding('zones', [
        aZone('f', 'o2', 'x1'),
        aZone('e', 'o1', 'y1'),
        aZone('d', 'o2', 'x2'),
        aZone('c', 'o3', 'x3'),
        aZone('b', 'o1', 'y2'),
        aZone('a', 'o2', 'x4'),
      ]);
      expect(idsOf(await store().scan(live, { collection: 'zones', ...filter }, after, limit))).toEqual([...ids]);
    });

    it('takes a prefix literally', async () => {
      const marks = [...'%_.*+?^$|\\()[]{}\'" é\ud7ff\ue000\uffff😀😁\u{10ffff}'];
      const names = [
        'a',
        'ab',
        'abc',
        'b',
        'ba',
        'e',
        ...marks.flatMap((mark) => [`${mark}b`, `a${mark}`, `a${mark}c`]),
      ];
      const zones = names.map((name, n) => aZone(`z${100 + n}`, 'o', name));
      const versions = zones.map((zone) => ({
        ...version('zones', zone, 0),
        keys: { organization: 'o', search: zone.name },
      }));
      const live = await liveWith(store(), batch(0, versions));

      for (const prefix of ['a', 'A', 'e', 'abcd', '.*', '[a]', 'a|b', ...marks, ...marks.map((mark) => `a${mark}`)]) {
        for (const filter of [{ prefix }, { prefix, within: within('o') }]) {
          const found = await store().scan(live, { collection: 'zones', ...filter }, '', 1000);
          expect({ prefix, found }).toEqual({ prefix, found: zones.filter(({ name }) => name.startsWith(prefix)) });
        }
      }
    });
  });
}
