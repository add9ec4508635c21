import { Replica, START } from '#event-log';
import { aUser, installed, member, organization, twoCities, user } from '../../../test/support/given.js';
import { failureOf, historyOf, logWith, replicaOf } from '../../../test/support/logs.js';
import { openReadStore, projectedRows, storedRows } from '../../../test/support/read-models.js';
import { scratchFolder } from '../../../test/support/scratch.js';
import { until } from '../../../test/support/until.js';
import { Projector } from './projector.js';

const REMEDY = 'Delete them (views.db, or the MongoDB database), and they are rebuilt from the log.';
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

function serverOn(store, replica) {
  const projector = new Projector(store, replica);
  async function catchUp() {
    await replica.sync();
    await projector.advance();
  }
  async function expectCurrent() {
    const { revision, mac } = await store.live();
    expect({ revision, mac }).toEqual({ revision: replica.head.revision, mac: replica.head.mac });
    expect(projector.checkpoint).toEqual(await store.live());
    const commands = [];
    for await (const page of replica.history.commandsAfter(START)) commands.push(...page);
    const events = commands.flatMap(({ events }) => events).filter((event) => event.revision <= revision);
    expect(await storedRows(store)).toEqual(projectedRows(replica.state, events));
  }
  return { projector, replica, catchUp, expectCurrent };
}

describe('a projector', () => {
  let history, write, folder, store, server;

  beforeEach(async () => {
    ({ history, write } = await logWith(twoCities, user('eve', 'London')));
    folder = scratchFolder();
    store = openReadStore(folder);
    server = serverOn(store, new Replica(history));
  });

  it('fills an empty store, and then follows the log', async () => {
    await server.catchUp();
    await server.expectCurrent();
    await write(member('eve', 'New York', 'Viewer'));
    await server.catchUp();
    await server.expectCurrent();
  });

  /** The store, with commits that do nothing while `isBlocked()`, as when another transaction is in the way. */
  function blockedWhile(isBlocked) {
    return Object.assign(Object.create(store), {
      commit: (from, batch) => (isBlocked() ? Promise.resolve(false) : store.commit(from, batch)),
    });
  }

  it('carries a rebuild on past commits that were blocked', async () => {
    await server.catchUp();
    const before = await store.live();
    let blocks = 3;
    const rebuilding = serverOn(
      blockedWhile(() => blocks-- > 0),
      server.replica,
    );
    await rebuilding.projector.rebuild(() => undefined);
    await rebuilding.expectCurrent();
    expect((await store.live()).generation).not.toBe(before.generation);
  });

  it('reports a checkpoint that stays blocked', async () => {
    const stuck = serverOn(
      blockedWhile(() => true),
      server.replica,
    );
    await expect(stuck.catchUp()).rejects.toThrow("Another transaction keeps blocking the read models' checkpoint.");
    expect(stuck.projector.failure).toBeDefined();
  });

  it('replays what its replica had applied before it was there, as after a start from a snapshot', async () => {
    await server.catchUp();
    await write(...times(4, (page) => times(200, (n) => user(`u${page}-${n}`)).flat()));
    const restarted = serverOn(store, await replicaOf(history));
    await restarted.catchUp();
    await restarted.expectCurrent();
  });

  it('projects a heavy command unasked, before its backlog overflows', async () => {
    await write(times(250, (n) => [...organization(`o${n}`), ...member('eve', `o${n}`)]).flat());
    await server.catchUp();
    const head = await write(times(50, (n) => ({ type: 'UserRenamed', ...aUser('eve'), username: `eve${n}` })));
    await server.replica.sync();
    await until('it is projected', () => server.projector.checkpoint.revision === head);
    await server.expectCurrent();
  });

  it('replays the log when its backlog has overflowed', async () => {
    await write(times(250, (n) => [...organization(`o${n}`), ...member('eve', `o${n}`)]).flat());
    await server.catchUp();
    const reads = jest.spyOn(history, 'commandsAfter');

    // Each rename changes all of the user's memberships.
    const renames = times(420, (n) => ({ type: 'UserRenamed', ...aUser('eve'), username: `eve${n}` }));
    await write(renames, user('fay'));
    await server.catchUp();
    expect(reads).toHaveBeenLastCalledWith(START);
    await server.expectCurrent();
  });

  it('shares a store with another, from the first start on', async () => {
    const other = serverOn(openReadStore(folder), new Replica(history));
    for (let round = 0; round < 6; round++) {
      await Promise.all([server.catchUp(), other.catchUp()]);
      await server.expectCurrent();
      await other.expectCurrent();
      await write(user(`a${round}`, 'London', 'Viewer'));
      await [server, other][round % 2].replica.sync();
      await write(times(300, (n) => user(`b${round}-${n}`, 'London')).flat());
    }
  });

  it('brings its replica up when another has projected further', async () => {
    await server.catchUp();
    const head = await write(user('fay'));
    await serverOn(openReadStore(folder), new Replica(history)).catchUp();
    await server.projector.advance();
    expect(server.replica.head.revision).toBe(head);
    await server.expectCurrent();
  });

  it('fills a generation that replaced its own', async () => {
    await server.catchUp();
    const { generation } = await store.create('installation-id');
    await store.promote(generation, server.projector.checkpoint.generation);
    await write(user('fay'));
    await server.catchUp();
    expect(server.projector.checkpoint.generation).toBe(generation);
    await server.expectCurrent();
  });

  describe('leaves untouched, and refuses,', () => {
    async function refusalOn(otherHistory) {
      await server.catchUp();
      const other = serverOn(store, new Replica(otherHistory));
      const failure = await failureOf(other.catchUp());
      expect(other.projector.checkpoint).toBeUndefined();
      await server.expectCurrent();
      return failure;
    }
    const abandoned = () =>
      `StoreUnusable: The read models are at revision ${server.replica.head.revision} of a history that the event log does not hold: it was restored or has lost events. ${REMEDY}`;

    it('read models of another installation', async () => {
      const other = await logWith(installed.with(0, { type: 'InstallationCreated', installationId: 'other' }));
      expect(await refusalOn(other.history)).toBe(
        `StoreUnusable: The read models were built from another event log. ${REMEDY}`,
      );
    });

    it('read models that are ahead of a restored log', async () => {
      expect(await refusalOn(await historyOf(await history.log.read(0, twoCities.length)))).toBe(abandoned());
    });

    it('read models of a history that the log has left and outgrown', async () => {
      const regrown = await logWith(twoCities, user('fay', 'London'), user('gus'));
      expect(await refusalOn(regrown.history)).toBe(abandoned());
    });
  });

  it('writes nothing once stopped', async () => {
    server.projector.stop();
    expect(await failureOf(server.catchUp())).toBe('StoreUnavailable: The server is stopping.');
    expect(await store.live()).toBeUndefined();
  });
});
