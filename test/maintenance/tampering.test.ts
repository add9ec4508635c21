import { rmSync, writeFileSync } from 'node:fs';
import Database from 'libsql';
import { openSqliteEventStore } from '#event-log';
import { FACTS, INTACT, storedInstallation } from '../fixtures/installation.js';
import { outcome } from '../support/replies.js';
import { closedAfterTest } from '../support/scratch.js';
import { appendForged, BOB_IN_CHARGE, brokenAt, expectToStopServing, forgedAt } from './forgery.js';

const LAST = FACTS.events - 1;
const damage = (detail) => ({ intact: false, detail });

let installation, database, store;
beforeEach(() => {
  installation = storedInstallation();
  store = closedAfterTest(openSqliteEventStore(installation.file('events.db')));
  database = closedAfterTest(new Database(installation.file('events.db')));
});

const recordAt = async (revision) => (await store.log.read(revision, 1))[0];
const put = (revision, { id, type, data, metadata }) =>
  database.prepare('REPLACE INTO events VALUES (?, ?, ?, ?, ?)').run([revision, id, type, data, metadata]);
const changed = (text, at) => text.slice(0, at) + (text[at] === 'a' ? 'b' : 'a') + text.slice(at + 1);

describe('verify', () => {
  it.each(['data', 'metadata', 'type', 'id'])('finds a changed byte in the %s', async (column) => {
    for (const revision of [0, 40, LAST]) {
      const record = await recordAt(revision);
      const { length } = record[column];
      for (const at of [0, length >> 1, length - 3, length - 1]) {
        put(revision, { ...record, [column]: changed(record[column], at) });
        expect(await installation.verify()).toEqual(damage(brokenAt(revision)));
      }
      put(revision, record);
    }
    expect(await installation.verify()).toEqual(INTACT);
  });

  it("tells a changed byte in the first event's key id from a wrong secret", async () => {
    const record = await recordAt(0);
    put(0, { ...record, metadata: changed(record.metadata, record.metadata.indexOf('"mac":"') + 7) });
    expect(await installation.verify()).toEqual(damage(brokenAt(0)));
    put(0, record);
    writeFileSync(installation.file('secret'), 'w'.repeat(32));
    await expect(installation.verify()).rejects.toThrow('The secret is not the one');
  });

  it.each([0, 40])('finds that event %i was removed, also when the gap is closed', async (revision) => {
    database.exec(`DELETE FROM events WHERE revision = ${revision}`);
    expect(await installation.verify()).toEqual(damage(brokenAt(revision)));
    database.exec(`UPDATE events SET revision = revision - 1 WHERE revision > ${revision}`);
    expect(await installation.verify()).toEqual(damage(brokenAt(revision)));
  });

  it('finds two swapped events', async () => {
    const [first, second] = await store.log.read(40, 2);
    put(40, second);
    put(41, first);
    expect(await installation.verify()).toEqual(damage(brokenAt(40)));
  });

  it.each([40, LAST + 1])('finds a forged event at revision %i', async (revision) => {
    put(revision, await forgedAt(store.log, revision));
    expect(await installation.verify()).toEqual(damage(brokenAt(revision)));
  });

  it('finds a cut-off tail by an earlier head, also once the log has grown again', async () => {
    database.exec(`DELETE FROM events WHERE revision = ${LAST}`);
    const shorter = await installation.verify();
    expect(shorter.intact).toBe(true);
    expect(await installation.verify(FACTS.head)).toEqual(
      damage(`The log is cut off before revision ${LAST}. It once reached ${LAST}.`),
    );

    rmSync(installation.file('views.db'));
    await (await installation.serve()).signIn('admin');
    expect((await installation.verify(shorter.head)).intact).toBe(true);
    expect(await installation.verify(FACTS.head)).toEqual(
      damage(`Revision ${LAST} is not the one expected: this is another history.`),
    );
  });

  it('finds a cut in the middle of a command by itself', async () => {
    database.exec('DELETE FROM events WHERE revision >= 3');
    expect(await installation.verify()).toEqual(
      damage('The log is cut off before revision 3, in the middle of a command.'),
    );
  });

  it.each([
    ['missing', 'DELETE FROM user_keys WHERE user_id = ?'],
    ['destroyed without an erasure', 'UPDATE user_keys SET wrapped_key = NULL WHERE user_id = ?'],
    ['changed', 'UPDATE user_keys SET wrapped_key = upper(wrapped_key) WHERE user_id = ?'],
  ])("finds a user's key that is %s", async (_how, sql) => {
    const { revision, data } = (await store.log.read(0, LAST)).find(({ type }) => type === 'UserProfileChanged');
    const { userId } = JSON.parse(data);
    database.prepare(sql).run([userId]);
    expect(await installation.verify()).toEqual(
      damage(
        `Revision ${revision} needs the key of user ${userId}, which is missing or wrong though nobody erased them.`,
      ),
    );
  });
});

describe('no server acts on a forged event', () => {
  it('at a start from the log', async () => {
    await appendForged(store);
    rmSync(installation.file('snapshot'));
    await expect(installation.serve()).rejects.toThrow(brokenAt(LAST + 1));
  });

  it('after its snapshot', async () => {
    await appendForged(store);
    await expect(installation.serve()).rejects.toThrow(brokenAt(LAST + 1));
  });

  it('before its snapshot', async () => {
    put(LAST - 1, await forgedAt(store.log, LAST - 1));
    const server = await installation.serve();
    expect((await server.admin.ok.post('/v1/check', BOB_IN_CHARGE)).allowed).toBe(false);
    expect(outcome(await server.admin.get('/v1/audit'))).toBe('503 unavailable');
    await server.close();
    for (const suffix of ['', '-wal', '-shm']) rmSync(installation.file(`views.db${suffix}`), { force: true });
    await expect(installation.serve()).rejects.toThrow(brokenAt(LAST - 1));
  });

  it('while it runs', async () => {
    const server = await installation.serve();
    await appendForged(store);
    await expectToStopServing(server);
  });
});
