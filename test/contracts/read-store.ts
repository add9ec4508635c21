import { START } from '#event-log';
import { GenerationGone, READ_MODEL_FORMAT } from '#read-model';
import { connectionsTo } from './connections.js';
import { readStoreQueries } from './read-store-queries.js';
import { aUser, batch, liveWith, version } from './read-store-rows.js';

const ann = aUser('a', 'ann');
const bob = aUser('b', 'bob');
const adding = (revision, user) => batch(revision, [version('users', user, revision)]);

/** What every `ReadStore` promises. For `fresh`, see `connectionsTo`. */
export function readStoreContract(fresh) {
  let stores, store;
  const usersAt = (point) => store.scan(point, { collection: 'users' }, '', 100);

  async function expectGone(point) {
    await expect(usersAt(point)).rejects.toThrow(GenerationGone);
    await expect(async () => store.find(point, 'users', 'id', 'a')).rejects.toThrow(GenerationGone);
    await expect(async () => store.find(point, 'users', 'name', 'nobody')).rejects.toThrow(GenerationGone);
    expect(await store.commit(point, adding(point.revision + 1, bob))).toBe(false);
  }

  /** A generation that holds one user and is not live. */
  async function spareWith(user) {
    const empty = await store.create('installation');
    expect(await store.commit(empty, adding(0, user))).toBe(true);
    return { ...empty, ...batch(0).position };
  }

  beforeEach(async () => {
    stores = await connectionsTo(fresh);
    store = await stores.connect();
  });

  describe('generations', () => {
    it('are made empty, and not live', async () => {
      expect(await store.live()).toBeUndefined();
      const made = await store.create('mine');
      expect(made).toEqual({
        generation: expect.any(String),
        format: READ_MODEL_FORMAT,
        installationId: 'mine',
        ...START,
      });
      expect(await usersAt(made)).toEqual([]);
      expect(await store.live()).toBeUndefined();
    });

    it('never get a name that was used before', async () => {
      const first = await store.create('installation');
      await store.discard(first.generation);
      store = await stores.restart();
      expect((await store.create('installation')).generation).not.toBe(first.generation);
    });

    it('fill beside the live one without touching it', async () => {
      const live = await liveWith(store, adding(0, ann));
      const spare = await spareWith(bob);
      expect([await store.live(), await usersAt(live), await usersAt(spare)]).toEqual([live, [ann], [bob]]);
    });

    it('drop all the others when promoted, for every connection', async () => {
      const old = await liveWith(store, adding(0, ann));
      const [next, abandoned] = [await spareWith(bob), await spareWith(ann)];
      expect(await usersAt(old)).toEqual([ann]);
      expect(await (await stores.connect()).promote(next.generation, old.generation)).toBe(true);
      await expectGone(old);
      await expectGone(abandoned);
      expect([await store.live(), await usersAt(next)]).toEqual([next, [bob]]);
    });

    it('are not promoted unless the live one is named', async () => {
      const early = await spareWith(bob);
      expect(await store.promote(early.generation, early.generation)).toBe(false);
      expect(await store.live()).toBeUndefined();

      const live = await liveWith(store, adding(0, ann));
      const spare = await spareWith(bob);
      expect(await store.promote(spare.generation, undefined)).toBe(false);
      expect(await store.promote(spare.generation, early.generation)).toBe(false);
      expect([await store.live(), await usersAt(live), await usersAt(spare)]).toEqual([live, [ann], [bob]]);
    });

    it('are not promoted once discarded', async () => {
      const live = await liveWith(store, adding(0, ann));
      const spare = await spareWith(bob);
      await store.discard(spare.generation);
      expect(await store.promote(spare.generation, live.generation)).toBe(false);
      expect([await store.live(), await usersAt(live)]).toEqual([live, [ann]]);
    });

    it('are promoted for exactly one of two rivals', async () => {
      const rivals = [store, await stores.connect()];
      const made = [await spareWith(ann), await spareWith(bob)];
      const outcomes = await Promise.all(rivals.map((rival, n) => rival.promote(made[n].generation, undefined)));
      expect(outcomes.toSorted()).toEqual([false, true]);
      const winner = outcomes.indexOf(true);
      expect([await store.live(), await usersAt(made[winner])]).toEqual([made[winner], [[ann, bob][winner]]]);
    });

    it('are gone once discarded, which can be repeated', async () => {
      const spare = await spareWith(ann);
      await store.discard(spare.generation);
      await store.discard(spare.generation);
      await expectGone(spare);
    });

    it('are not discarded while live', async () => {
      const live = await liveWith(store, adding(0, ann));
      await store.discard(live.generation);
      expect([await store.live(), await usersAt(live)]).toEqual([live, [ann]]);
    });
  });

  describe('commits', () => {
    it('move the checkpoint even with no rows', async () => {
      const empty = await liveWith(store);
      expect(await store.commit(empty, batch(7))).toBe(true);
      expect(await store.live()).toEqual({ ...empty, revision: 7, mac: 'mac 7' });
    });

    it.each([-1, 2, 4])('store nothing from revision %i when the checkpoint is 3', async (revision) => {
      const live = await liveWith(store, adding(3, ann));
      const late = batch(5, [version('users', bob, 5)], [{ collection: 'users', id: 'a', to: 5 }]);
      expect(await store.commit({ ...live, revision }, late)).toBe(false);
      expect(await store.live()).toEqual(live);
      await store.commit(live, batch(5));
      expect(await usersAt({ ...live, revision: 5 })).toEqual([ann]);
    });

    it('store nothing when repeated', async () => {
      const empty = await liveWith(store);
      expect([await store.commit(empty, adding(0, ann)), await store.commit(empty, adding(0, ann))]).toEqual([
        true,
        false,
      ]);
      expect(await usersAt(await store.live())).toEqual([ann]);
    });

    it('succeed for exactly one of two rivals', async () => {
      const empty = await liveWith(store);
      const rivals = [store, await stores.connect()];
      const outcomes = await Promise.all(rivals.map((rival, n) => rival.commit(empty, adding(0, [ann, bob][n]))));
      expect(outcomes.toSorted()).toEqual([false, true]);
      expect(await usersAt(await store.live())).toEqual([[ann, bob][outcomes.indexOf(true)]]);
    });

    it('outlast a restart', async () => {
      const live = await liveWith(store, adding(0, ann), adding(1, bob));
      store = await stores.restart();
      expect([await store.live(), await usersAt(live)]).toEqual([live, [ann, bob]]);
    });
  });

  readStoreQueries(() => store);
}
