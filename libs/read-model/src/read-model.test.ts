import { setTimeout } from 'node:timers/promises';
import { StoreUnavailable, StoreUnusable } from '#domain';
import { Replica } from '#event-log';
import { aUser, disabled, twoCities, user } from '../../../test/support/given.js';
import { chain, failureOf, logWith } from '../../../test/support/logs.js';
import { openReadStore } from '../../../test/support/read-models.js';
import { scratchFolder } from '../../../test/support/scratch.js';
import { ReadModel } from './read-model.js';

const HEAD = twoCities.length - 1;
const BEFORE = { revision: HEAD, enabled: true };
const AFTER = { revision: HEAD + 1, enabled: false };

const annIn = (view) => view.read(() => ({ revision: view.revision, enabled: view.get('users', 'ann-id').enabled }));
const ann = ({ model }, freshness = {}) => model.read(freshness, annIn);

describe('a read', () => {
  let history, write, folder, server;

  function newServer(maxStalenessMs = 3_600_000) {
    const store = openReadStore(folder);
    const replica = new Replica(history);
    return { store, replica, model: new ReadModel(store, replica, { maxStalenessMs, cacheBytes: 1_000_000 }) };
  }

  beforeEach(async () => {
    ({ history, write } = await logWith(twoCities));
    folder = scratchFolder();
    server = newServer();
    expect(await ann(server)).toEqual(BEFORE);
    await write(disabled('ann'));
  });

  it('may lag within the bound, and says which revision it reflects', async () => {
    expect(await ann(server)).toEqual(BEFORE);
    expect(await ann(server, { atLeast: HEAD })).toEqual(BEFORE);
  });

  it.each([{ atLeast: HEAD + 1 }, { consistency: 'full' }])(
    'with %j catches up, and none goes back after it',
    async (freshness) => {
      expect([await ann(server, freshness), await ann(server)]).toEqual([AFTER, AFTER]);
    },
  );

  it('catches up once the bound has passed', async () => {
    const strict = newServer(1);
    await ann(strict);
    const head = await write(user('eve'));
    await setTimeout(5);
    expect(strict.model.isFresh).toBe(false);
    expect(await ann(strict)).toEqual({ ...AFTER, revision: head });
  });

  it('reflects a command that this server has applied, before that is projected', async () => {
    await server.replica.sync();
    await server.model.keepUp();
    expect([await ann(server), server.model.storedRevision]).toEqual([AFTER, HEAD]);
  });

  it.each([
    ['a lookup that has not changed', (view) => view.read(() => view.get('users', 'bob-id')), HEAD],
    ['a list that has not changed', (view) => view.scan({ collection: 'zones' }, '', 9), HEAD],
    ['a lookup that has changed', (view) => view.read(() => view.where('users', 'name', 'ann')), HEAD + 1],
    ['a list that has changed', (view) => view.scan({ collection: 'users' }, '', 9), HEAD + 1],
    ['the trail', (view) => view.scan({ collection: 'trail' }, '', 9), HEAD + 1],
  ])('has commands projected only if it needs them: %s', async (_, query, stored) => {
    await server.replica.sync();
    await server.model.read({}, query);
    expect(server.model.storedRevision).toBe(stored);
  });

  it('is not left far behind by writers', async () => {
    const head = await write(...Array.from({ length: 300 }, () => disabled('ann')));
    await server.replica.sync();
    await server.model.keepUp();
    expect(server.model.storedRevision).toBe(head);
  });

  it('is right after more changes than are remembered one by one', async () => {
    await write(
      Array.from({ length: 11_000 }, (_, n) => user(`u${n}`)[0]),
      disabled('bob'),
    );
    await server.replica.sync();
    const found = (view) => view.read(() => view.where('users', 'name', 'ann')[0].enabled);
    expect(await server.model.read({}, found)).toBe(false);
  });

  it('fails for a revision that the log has not reached, and later reads still work', async () => {
    expect(await failureOf(ann(server, { atLeast: 999 }))).toBe(
      'RevisionNotReached: The read models have not reached revision 999.',
    );
    expect(await ann(server)).toEqual(AFTER);
  });

  it('shows a command that cannot be projected, or fails', async () => {
    await server.store.close();
    await server.replica.sync();
    expect(await ann(server)).toEqual(AFTER);
    const uncached = (view) => view.read(() => view.where('users', 'name', 'ann'));
    await expect(server.model.read({}, uncached)).rejects.toThrow(StoreUnavailable);
  });

  it('fails within the bound too once the chain is known to be broken', async () => {
    await history.log.append(HEAD + 1, chain([user('forged')]).records);
    await expect(server.model.confirm()).rejects.toThrow(StoreUnusable);
    expect(server.model.isFresh).toBe(false);
    await expect(ann(server)).rejects.toThrow(StoreUnusable);
  });

  it('stays at its revision while later ones are projected and cached', async () => {
    const seen = await server.model.read({}, async (view) => [
      await ann(server, { consistency: 'full' }),
      await annIn(view),
    ]);
    expect([...seen, await ann(server)]).toEqual([AFTER, BEFORE, AFTER]);
  });

  it('sees past its cache what another server projected', async () => {
    await newServer().model.confirm();
    expect(await ann(server, { atLeast: HEAD + 1 })).toEqual(AFTER);
  });

  it('finds a name that it had cached as unknown, and no longer the old one', async () => {
    const idsOf = (view) => view.read(() => ['ann', 'anna'].map((name) => view.where('users', 'name', name)[0]?.id));
    expect(await server.model.read({}, idsOf)).toEqual(['ann-id', undefined]);
    const atLeast = await write([{ type: 'UserRenamed', ...aUser('ann'), username: 'Anna' }]);
    expect(await server.model.read({ atLeast }, idsOf)).toEqual([undefined, 'ann-id']);
  });

  it('refuses to look rows up by a list, whose changes it does not follow', async () => {
    const zones = (view) => view.read(() => view.where('zones', 'organization', 'London-id'));
    await expect(server.model.read({}, zones)).rejects.toThrow('Read models do not look up zones by organization.');
  });

  it('starts again when its generation is replaced', async () => {
    const { store, model } = server;
    await store.promote((await store.create('installation-id')).generation, (await store.live()).generation);
    const names = await model.read({}, async (view) =>
      (await view.scan({ collection: 'zones' }, '', 9)).map(({ name }) => name),
    );
    expect(names).toEqual(['Campus', 'Docks', 'Zone1']);
  });

  it.each(['ann\0', 'ann\ud800'])('finds nothing under %j, which a driver might alter', async (key) => {
    const found = await server.model.read({}, async (view) => [
      await view.read(() => view.where('users', 'name', key)),
      await view.scan({ collection: 'users', prefix: key }, '', 9),
    ]);
    expect(found).toEqual([[], []]);
  });
});
