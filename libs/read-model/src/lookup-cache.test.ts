import { aZone } from '../../../test/contracts/read-store-rows.js';
import { LookupCache } from './lookup-cache.js';

const ROWS = [{ id: 'row' }];

function cacheAt(revision, names, maxBytes = 1_000_000) {
  const cache = new LookupCache(maxBytes);
  cache.moveTo(revision, undefined);
  for (const name of names) cache.offer(name, revision, ROWS);
  return { cache, held: (at) => names.filter((name) => cache.get(name, at)) };
}

describe('the lookup cache', () => {
  it('answers from the revision of the read up to its own', () => {
    const { cache } = cacheAt(5, ['a']);
    cache.moveTo(7, []);
    expect([4, 5, 7, 8].map((revision) => cache.get('a', revision))).toEqual([undefined, ROWS, ROWS, undefined]);
  });

  it('turns down a read that a commit overtook', () => {
    const { cache } = cacheAt(6, []);
    cache.offer('a', 5, ROWS);
    expect([cache.get('a', 5), cache.get('a', 6)]).toEqual([undefined, undefined]);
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
    expect(cacheAt(5, ['a', 'b', 'c'], 1000).held(5)).toEqual(['b', 'c']);
  });
});
