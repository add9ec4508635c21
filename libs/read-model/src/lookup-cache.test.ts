import { aZone } from '../../../test/contracts/read-store-rows.js';
import { LookupCache } from './lookup-cache.js';

const ROWS = [{ id: 'row' }];

/** `table/index/key`, or the id of a user. */
const lookup = (name) => /^(\w+)\/(\w+)\/(.+)$/.exec(name)?.slice(1) ?? ['users', 'id', name];

function cacheAt(revision, names, maxBytes = 1_000_000) {
  const cache = new LookupCache(maxBytes);
  cache.moveTo(revision, undefined);
  for (const name of names) cache.offer(...lookup(name), revision, ROWS);
  return { cache, held: (at) => names.filter((name) => cache.get(...lookup(name), at)) };
}

describe('the lookup cache', () => {
  it('answers from the revision of the read up to its own', () => {
    const { cache } = cacheAt(5, ['a']);
    cache.moveTo(7, []);
    expect([4, 5, 7, 8].map((revision) => cache.get(...lookup('a'), revision))).toEqual([
      undefined,
      ROWS,
      ROWS,
      undefined,
    ]);
  });

  it('turns down a read that a commit overtook', () => {
    const { cache } = cacheAt(6, []);
    cache.offer(...lookup('a'), 5, ROWS);
    expect([cache.get(...lookup('a'), 5), cache.get(...lookup('a'), 6)]).toEqual([undefined, undefined]);
  });

  it('forgets a changed row under its id, its old keys and its new keys, and nothing else', () => {
    const untouched = ['zones/id/y', 'zones/name/o1/other', 'users/id/z'];
    const { cache, held } = cacheAt(5, ['zones/id/z', 'zones/name/o1/old', 'zones/name/o2/new', ...untouched]);
    const change = { table: 'zones', id: 'z', before: aZone('z', 'o1', 'Old'), after: aZone('z', 'o2', 'New') };
    cache.moveTo(6, [{ changes: [change] }]);
    expect(held(6)).toEqual(untouched);
  });

  it('forgets everything if it is not told what changed', () => {
    const { cache, held } = cacheAt(5, ['a', 'b']);
    cache.moveTo(6, undefined);
    expect(held(6)).toEqual([]);
  });

  it('keeps to its size', () => {
    expect(cacheAt(5, ['a', 'b', 'c'], 1100).held(5)).toEqual(['b', 'c']);
    expect(cacheAt(5, ['a'], 100).held(5)).toEqual([]);
  });

  it('drops what is not asked for, and keeps what is', () => {
    const { cache } = cacheAt(5, ['hot', 'zones/id/cold'], 2000);
    for (let n = 0; n < 50; n++) {
      expect(cache.get(...lookup('hot'), 5)).toEqual(ROWS);
      cache.offer(...lookup(`passing-${n}`), 5, ROWS);
    }
    expect(cache.get(...lookup('zones/id/cold'), 5)).toBeUndefined();
  });

  it("keeps the directory's own row in place of an equal one, and of no other", () => {
    const own = { a: { id: 'a', enabled: true }, b: { id: 'b', enabled: true } };
    const cache = new LookupCache(10_000, { get: (_table, id) => own[id] });
    cache.moveTo(5, undefined);
    cache.offer(...lookup('both'), 5, [{ ...own.a }, { id: 'b', enabled: false }]);
    const [a, b] = cache.get(...lookup('both'), 5);
    expect(a).toBe(own.a);
    expect(b).toEqual({ id: 'b', enabled: false });
  });
});
