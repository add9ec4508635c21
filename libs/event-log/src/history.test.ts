import { randomUUID } from 'node:crypto';
import { installed, organization, user } from '../../../test/support/given.js';
import { chain, failureOf, historyOf, logWith, replicaOf } from '../../../test/support/logs.js';
import { History } from './history.js';
import { Keyring } from './keyring.js';
import { Replica } from './replica.js';
import { START } from './stored-event.js';

const broken = (revision) =>
  `LogDamaged: The event log's chain is broken at revision ${revision}. Restore the log from a backup.`;

/** How far a new replica gets, and why it stops. */
async function follow(history) {
  const replica = new Replica(history);
  const failure = await failureOf(replica.sync());
  return { reached: replica.head.revision, names: replica.state.all('organizations').map(({ name }) => name), failure };
}

describe('a chain of the commands [a], [b, c], [d]', () => {
  const start = chain([organization('a')]);
  const rest = [[...organization('b'), ...organization('c')], organization('d')];
  const after = start.position;
  const [a, b, c, d] = [...start.records, ...chain(rest, { after }).records];
  const edit = (record, field, from, to) => ({ ...record, [field]: record[field].replace(from, to) });

  it('is followed to its end', async () => {
    expect(await follow(await historyOf([a, b, c, d]))).toEqual({
      reached: 3,
      names: [...'abcd'],
      failure: 'no failure',
    });
  });

  it.each([
    ['changed data', [edit(b, 'data', '"b"', '"x"'), c, d], 1],
    ['a changed type', [{ ...b, type: 'OrganizationDeleted' }, c, d], 1],
    ['a changed id', [{ ...b, id: randomUUID() }, c, d], 1],
    ['changed metadata', [edit(b, 'metadata', '"last":false', '"last":true'), c, d], 1],
    ['a field after the HMAC', [edit(b, 'metadata', /}$/, ',"channel":"cli"}'), c, d], 1],
    ['no HMAC', [edit(b, 'metadata', /,"mac":.*/, '}'), c, d], 1],
    ['text that is not JSON', [{ ...b, data: '{', metadata: '{' }, c, d], 1],
    ['a change late in a command', [b, edit(c, 'data', '"c"', '"x"'), d], 2],
    ['a removed event', [b, d], 2],
    ['a removed command', [d], 1],
    ['swapped events', [c, b, d], 1],
    ['a repeated event', [b, b, c, d], 2],
    ['events forged under another secret', chain(rest, { after, keys: new Keyring('guess') }).records, 1],
    ['events from another history', chain([organization('x'), ...rest]).records.slice(1), 1],
  ])('is followed only to the last whole command before %s', async (_, records, revision) => {
    expect(await follow(await historyOf([a, ...records]))).toEqual({
      reached: 0,
      names: ['a'],
      failure: broken(revision),
    });
  });

  it('is not followed without its first event', async () => {
    expect(await follow(await historyOf([b, c, d]))).toEqual({ reached: -1, names: [], failure: broken(0) });
  });

  it.each([
    ['MoonLanded', 1],
    ['constructor', 1],
    ['OrganizationCreated', 2],
  ])('stops at a %s of version %i, and never skips it', async (type, schemaVersion) => {
    const unknown = chain([[{ ...organization('b')[0], type }]], { after, fields: { schemaVersion } });
    const later = chain([organization('c')], { after: unknown.position });
    expect(await follow(await historyOf([a, ...unknown.records, ...later.records]))).toEqual({
      reached: 0,
      names: ['a'],
      failure: `StoreUnusable: Revision 1 is a ${type} of schema version ${schemaVersion}, which this Zonewarden does not know. Upgrade it.`,
    });
  });

  it('applies half a command only once the rest is there', async () => {
    const replica = new Replica(await historyOf([a, b]));
    expect(await failureOf(replica.sync())).toBe(
      'StoreUnavailable: The event log ends in the middle of a command, at revision 1.',
    );
    expect([replica.head.revision, replica.state.get('organizations', 'b-id')]).toEqual([0, undefined]);
    await replica.history.log.append(1, [c]);
    await replica.sync();
    expect([replica.head.revision, replica.failure]).toEqual([2, undefined]);
  });

  it.each([
    ['lost its end', [a, b, c]],
    ['gone another way', [a, ...chain(rest, { after }).records]],
  ])('is noticed to have %s since it was read', async (_, records) => {
    const { state, head } = await replicaOf(await historyOf([a, b, c, d]));
    const restored = await historyOf(records);
    expect(await Promise.all([START, after, head].map((position) => restored.contains(position)))).toEqual([
      true,
      true,
      false,
    ]);
    expect(await failureOf(new Replica(restored, state, head).sync())).toBe(
      'StoreUnusable: The event log no longer holds revision 3 as it was read.',
    );
  });
});

describe('a history', () => {
  it('names a wrong secret as the cause', async () => {
    const { history } = await logWith(installed);
    const misread = new History(history.log, new Keyring('another secret'));
    const failure =
      'StoreUnusable: The secret is not the one that this event log was written with. Check ZONEWARDEN_SECRET.';
    expect(await failureOf(misread.installationId())).toBe(failure);
    expect(await follow(misread)).toEqual({ reached: -1, names: [], failure });
  });

  it('knows its installation once it has begun', async () => {
    const { history, write } = await logWith();
    expect(await history.installationId()).toBeUndefined();
    await write(installed);
    expect(await history.installationId()).toBe('installation-id');
  });

  it.each([498, 499, 500, 998, 1200])('gives a command of %i events whole, wherever pages end', async (count) => {
    const long = Array.from({ length: count }, (_, n) => organization(`o${n}`)).flat();
    const { history } = await logWith(long, organization('last'));
    const commands = [];
    for await (const page of history.commandsAfter(START)) commands.push(...page);
    expect(commands.map(({ events }) => events.map(({ event }) => event))).toEqual([long, organization('last')]);
  });

  it('is applied once when the writer and a sync bring the same commands', async () => {
    const { history } = await logWith(user('ann'), user('bob'));
    const replica = new Replica(history);
    const applied = [];
    replica.onCommand(({ revision }) => applied.push(revision));
    await Promise.all([replica.sync(), replica.sync()]);
    for await (const page of history.commandsAfter(START)) replica.accept(page);
    expect(applied).toEqual([1, 3]);
  });
});
