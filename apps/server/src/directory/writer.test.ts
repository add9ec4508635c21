import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { install, lookUpOrganization, Refusal, StoreUnavailable } from '#domain';
import { History, Keyring, openSqliteEventStore, OutcomeUnknown, Replica } from '#event-log';
import { Clock } from './clock.js';
import { newId } from './ids.js';
import { Writer } from './writer.js';

const keyring = new Keyring('a secret of thirty-two characters');
const INSTALLED = 10;
let folder, store;

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'zonewarden-'));
  store = openSqliteEventStore(join(folder, 'events.db'));
  await (await server()).writer.submitOwn(() => install('hash', { newId }));
});

afterEach(async () => {
  await store.close();
  rmSync(folder, { recursive: true });
});

/** A writer on the shared log. `around` stands between it and each append, as a network would. */
async function server({ around = (append) => append(), now = Date.now } = {}) {
  const appends = [];
  const log = {
    read: (from, limit) => store.log.read(from, limit),
    append(expected, records) {
      appends.push(records.map(({ id }) => id));
      return around(() => store.log.append(expected, records));
    },
  };
  const replica = new Replica(new History(log, keyring));
  await replica.sync();
  const has = (name) => lookUpOrganization(replica.state, name) !== undefined;
  return { writer: new Writer(replica, new Clock(now, replica)), replica, appends, has };
}

const create = (name) => (directory) => {
  if (lookUpOrganization(directory, name)) throw new Refusal('name-taken', name);
  return [{ type: 'OrganizationCreated', organizationId: newId(), organization: name, isDefault: false }];
};
const remove = (name) => (directory) => {
  const found = lookUpOrganization(directory, name);
  return found ? [{ type: 'OrganizationDeleted', organizationId: found.id, organization: name }] : [];
};
const outcomes = async (writer, ...decisions) =>
  (await Promise.allSettled(decisions.map((decide) => writer.submitOwn(decide)))).map(
    ({ value, reason }) => value?.revision ?? reason.code ?? reason.message,
  );

it('decides waiting commands in order and appends them together', async () => {
  const { writer, appends } = await server();
  expect(await outcomes(writer, create('a'), create('A'), create('b'))).toEqual([
    INSTALLED + 1,
    'name-taken',
    INSTALLED + 2,
  ]);
  expect(appends.map((ids) => ids.length)).toEqual([2]);
});

it('decides again after a conflict', async () => {
  const [first, second] = [await server(), await server()];
  await first.writer.submitOwn(create('a'));
  expect(await outcomes(second.writer, create('a'), create('b'))).toEqual(['name-taken', INSTALLED + 2]);
  expect(second.writer.conflicts).toBe(1);
});

it('reports nothing to do, or a refusal, only from the true head', async () => {
  const [first, second] = [await server(), await server()];
  await first.writer.submitOwn(create('a'));
  expect(await outcomes(second.writer, remove('a'))).toEqual([INSTALLED + 2]);
  expect(await outcomes(first.writer, create('a'))).toEqual([INSTALLED + 3]);
});

it('answers a command with no events while more of them keep arriving', async () => {
  const { writer, replica } = await server();
  const { read } = replica.history.log;
  let reads = 0;
  replica.history.log.read = (from, limit) => {
    if (++reads < 10) writer.submitOwn(() => []).catch(() => undefined);
    return read(from, limit);
  };
  await writer.submitOwn(() => []);
  expect(reads).toBeLessThanOrEqual(2);
  await writer.close();
});

it('gets to a command while grants keep falling due', async () => {
  let time = Date.now();
  const tick = (append) => (time++, append());
  const { writer, replica, appends } = await server({ now: () => time, around: tick });
  const [{ userId, username, organizationId }] = replica.state.all('memberships');
  const grant = (n) => [
    { type: 'RoleCreated', roleId: `0${n}`, role: `r${n}`, permissions: [] },
    {
      type: 'RoleGranted',
      userId,
      username,
      organizationId,
      roleId: `0${n}`,
      expiresAt: new Date(time + n).toISOString(),
    },
  ];
  await writer.submitOwn(() => Array.from({ length: 20 }, (_, n) => grant(n + 1)).flat());
  await writer.submitOwn(create('a'));
  expect(appends.map((ids) => ids.length)).toEqual([40, 2]);
});

it('shows nothing while an append is under way, or after it has failed', async () => {
  const seen = [];
  const { writer, has } = await server({
    around() {
      seen.push(has('a'));
      throw new StoreUnavailable('full');
    },
  });
  // The second was refused because of the first, so its refusal does not stand either.
  expect(await outcomes(writer, create('a'), create('a'))).toEqual(['full', 'full']);
  expect([...seen, has('a')]).toEqual([false, false]);
});

it('resends the same ids when the reply to a stored append is lost', async () => {
  const { writer, appends } = await server({
    async around(append) {
      const result = await append();
      if (appends.length === 1) throw new OutcomeUnknown('lost');
      return result;
    },
  });
  expect(await outcomes(writer, create('a'))).toEqual([INSTALLED + 1]);
  expect(appends).toEqual([appends[0], appends[0]]);
  expect(await store.log.read(INSTALLED + 1, 10)).toHaveLength(1);
});

it('splits commands over appends of 1 MiB, and refuses one that is larger', async () => {
  const { writer, appends } = await server();
  const sized = (letter, kib) => create(letter.repeat(kib * 1024));
  expect(await outcomes(writer, sized('a', 600), sized('b', 1024), sized('c', 600))).toEqual([
    INSTALLED + 1,
    'too-large',
    INSTALLED + 2,
  ]);
  expect(appends.map((ids) => ids.length)).toEqual([1, 1]);
});

it('never dates an event before the one that it follows', async () => {
  const { writer, replica } = await server({ now: () => 0 });
  const { time } = replica.head;
  await writer.submitOwn(create('a'));
  expect(replica.head).toMatchObject({ revision: INSTALLED + 1, time });
});

it('finishes what it has accepted when it closes, and accepts no more', async () => {
  const { writer, has } = await server();
  void writer.submitOwn(create('a'));
  await writer.close();
  expect(has('a')).toBe(true);
  expect(await outcomes(writer, create('b'))).toEqual(['The server is stopping.']);
});

it('refuses commands while 5,000 are waiting, and takes them again afterwards', async () => {
  const { writer, has } = await server();
  const waiting = Array.from({ length: 4999 }, () => remove('nothing'));
  const results = await outcomes(writer, ...waiting, create('last'), create('refused'));
  expect(results.slice(-2)).toEqual([INSTALLED + 1, 'Too many commands are waiting.']);
  expect(has('refused')).toBe(false);
  expect(await outcomes(writer, create('refused'))).toEqual([INSTALLED + 2]);
});
