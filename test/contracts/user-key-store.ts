import { connectionsTo } from './connections.js';

/** What every `UserKeyStore` promises. `fresh` opens `EventStore`s: see `connectionsTo`. */
export function userKeyStoreContract(fresh) {
  let stores, log, userKeys;

  beforeEach(async () => {
    stores = await connectionsTo(fresh);
    ({ log, userKeys } = await stores.connect());
  });

  it('has no key for a new user', async () => {
    expect(await userKeys.get('ann')).toBeUndefined();
  });

  it('keeps the first key that a user is given', async () => {
    expect(await userKeys.add('ann', 'first')).toBe('first');
    expect(await userKeys.add('ann', 'second')).toBe('first');
    expect(await userKeys.get('ann')).toBe('first');
  });

  it('tells apart ids that differ in case or length', async () => {
    const ids = ['ann', 'Ann', 'ann-2'];
    for (const id of ids) await userKeys.add(id, `key of ${id}`);
    expect(await Promise.all(ids.map((id) => userKeys.get(id)))).toEqual(ids.map((id) => `key of ${id}`));
  });

  it('gives rivals one and the same key', async () => {
    const rivals = [userKeys, (await stores.connect()).userKeys];
    const offers = ['a', 'b', 'c', 'd'];
    const answers = await Promise.all(offers.map((key, n) => rivals[n % 2].add('ann', key)));
    const standing = await userKeys.get('ann');
    expect(offers).toContain(standing);
    expect(answers).toEqual(offers.map(() => standing));
  });

  it('destroys one key, for every connection, and no other', async () => {
    const other = (await stores.connect()).userKeys;
    await userKeys.add('ann', 'hers');
    await userKeys.add('bob', 'his');
    expect(await other.get('ann')).toBe('hers');
    await userKeys.destroy('ann');
    expect([await other.get('ann'), await other.get('bob')]).toEqual([undefined, 'his']);
  });

  it.each([
    ['a key', ['first']],
    ['no key', []],
  ])('gives no new key after destruction to a user who had %s', async (_, earlier) => {
    for (const key of earlier) await userKeys.add('ann', key);
    await userKeys.destroy('ann');
    expect(await userKeys.add('ann', 'second')).toBeUndefined();
    expect(await userKeys.get('ann')).toBeUndefined();
  });

  it('can destroy a key again, as erasure does after a crash', async () => {
    await userKeys.add('ann', 'first');
    await userKeys.destroy('ann');
    await userKeys.destroy('ann');
    expect(await userKeys.add('ann', 'second')).toBeUndefined();
  });

  it('remembers keys and their destruction after a restart', async () => {
    await userKeys.add('ann', 'hers');
    await userKeys.add('bob', 'his');
    await userKeys.destroy('ann');
    ({ userKeys } = await stores.restart());
    expect([await userKeys.add('ann', 'new'), await userKeys.add('bob', 'new')]).toEqual([undefined, 'his']);
  });

  it('writes nothing to the log', async () => {
    await userKeys.add('ann', 'hers');
    await userKeys.destroy('ann');
    expect(await log.read(0, 10)).toEqual([]);
  });
}
