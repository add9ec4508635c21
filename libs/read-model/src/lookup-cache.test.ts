import { DirectoryState } from '#domain';
import { aZone } from '../../../test/contracts/read-store-rows.js';
import { LookupCache } from './lookup-cache.js';

const ROWS = [{ id: 'row' }];

/** `table/index/key`, or the id of a user. */
const lookup = (name) => /^(\w+)\/(\w+)\/(.+)$/.exec(name)?.slice(1) ?? ['users', 'id', name];

function cacheAt(revision, names, maxBytes = 1_000_000) {
  const cache = new LookupCache(revision, maxBytes, new DirectoryState());
  for (const name of names) cache.offer(...lookup(name), revision, ROWS);
  return { cache, held: (at) => names.filter((name) => cache.get(...lookup(name), at)) };
}

describe('the lookup cache', () => {
  it('answers from the revision of the read up to its own', () => {
    const { cache } = cacheAt(5, ['a']);
    cache.apply({ revision: 7, changes: [] });
    expect([4, 5, 7, 8].map((revision) => cache.get(...lookup('a'), revision))).toEqual([
      undefined,
      ROWS,
      ROWS,
      undefined,
    ]);
  });

  it('turns down a read that a command overtook', () => {
    const { cache } = cacheAt(6, []);
    cache.offer(...lookup('a'), 5, ROWS);
    expect([cache.get(...lookup('a'), 5), cache.get(...lookup('a'), 6)]).toEqual([undefined, undefined]);
  });

  it('amends a changed row under its id, its old keys and its new keys, and nothing else', () => {
    const [before, after] = [aZone('z', 'o1', 'Old'), aZone('z', 'o2', 'New')];
    const entries = {
      'zones/id/z': [before],
      'zones/name/o1/old': [before],
      'zones/name/o2/new': [],
      'users/id/z': ROWS,
    };
    const { cache } = cacheAt(5, []);
    for (const [name, rows] of Object.entries(entries)) cache.offer(...lookup(name), 5, rows);
    cache.apply({ revision: 6, changes: [{ table: 'zones', id: 'z', before, after }] });

    const heldAt = (revision) => Object.keys(entries).map((name) => cache.get(...lookup(name), revision));
    expect(heldAt(6)).toEqual([[after], [], [after], ROWS]);
    expect(heldAt(5)).toEqual([undefined, undefined, undefined, ROWS]);
  });

  it('forgets a long entry that changes', () => {
    const rows = Array.from({ length: 501 }, (_, n) => ({ id: `m${n}`, userId: 'ann', username: 'ann' }));
    const { cache } = cacheAt(5, []);
    cache.offer('memberships', 'user', 'ann', 5, rows);
    cache.apply({ revision: 6, changes: [{ table: 'memberships', id: 'm0', before: rows[0], after: undefined }] });
    expect(cache.get('memberships', 'user', 'ann', 6)).toBeUndefined();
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
    const cache = new LookupCache(5, 10_000, { get: (_table, id) => own[id] });
    cache.offer(...lookup('both'), 5, [{ ...own.a }, { id: 'b', enabled: false }]);
    const [a, b] = cache.get(...lookup('both'), 5);
    expect(a).toBe(own.a);
    expect(b).toEqual({ id: 'b', enabled: false });
  });
});
