import { jsonEvent } from '@eventstore/db-client';
import { startStandInProcess } from '../../../../test/stack/stand-in-process.js';
import { commitTimeout, internal, unavailable } from '../../../../test/stack/stand-in/errors.js';
import {
  aStandIn,
  failureOf,
  IMPATIENT,
  numbered,
  plainClient,
  records,
  storeAt,
  STREAM,
  until,
} from '../../../../test/stack/stand-in/fixtures.js';
import { afterTest } from '../../../../test/support/scratch.js';
import { NO_REVISION } from '../ports.js';

const SILENT = ['StoreUnavailable', 'EventStoreDB is unavailable: No answer for 500 ms.'];
const UNAVAILABLE = ['StoreUnavailable', expect.stringMatching(/^EventStoreDB is unavailable: /)];
const UNKNOWN = ['OutcomeUnknown', expect.stringMatching(/^EventStoreDB did not confirm an append: /)];
const DELETED = [
  'StoreUnusable',
  'The EventStoreDB stream directory was deleted or truncated. Restore it from a backup.',
];

const all = records(5);
let standIn, log, userKeys;

beforeEach(async () => {
  standIn = await aStandIn();
  ({ log, userKeys } = await storeAt(standIn.url));
});

describe('an append', () => {
  it('takes the plain RPC, without the feature lookup', async () => {
    standIn.faults.hangNext('features');
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    expect(standIn.calls).toMatchObject({ append: 1, features: 0 });
  });

  it('is stored as JSON that any consumer can read', async () => {
    await log.append(NO_REVISION, [{ ...all[0], metadata: '{"actor":"ann"}' }]);
    const [{ event }] = await plainClient(standIn.url).readStream(STREAM).toArray();
    expect(event).toMatchObject({
      id: all[0].id,
      type: 'Noted',
      isJson: true,
      data: { n: 0 },
      metadata: { actor: 'ann' },
    });
  });

  it.each([
    ['hangs', (faults) => faults.hangNext('append')],
    ['hangs once stored', (faults) => faults.hangNext('append reply')],
    ['loses its reply', (faults) => faults.failNext('append reply', unavailable())],
    ['times out in the commit', (faults) => faults.failNext('append reply', commitTimeout())],
    ['meets an internal error', (faults) => faults.failNext('append', internal())],
  ])('that %s has an unknown outcome, which a resend settles', async (_, inject) => {
    const impatient = await storeAt(standIn.url, IMPATIENT);
    inject(standIn.faults);
    expect(await failureOf(impatient.log.append(NO_REVISION, all))).toEqual(UNKNOWN);
    expect(await impatient.log.append(NO_REVISION, all)).toBe('appended');
    expect(await log.read(0, 10)).toEqual(numbered(all));
  });

  it('outlives the closing of another store, and the failure of another call', async () => {
    const other = await storeAt(standIn.url);
    await other.log.read(0, 1);
    standIn.faults.failNext('read', internal());
    const outcomes = await Promise.all([log.append(NO_REVISION, all), failureOf(userKeys.get('ann')), other.close()]);
    expect(outcomes).toEqual(['appended', UNAVAILABLE, undefined]);
  });

  it.each(['{"n":', '7', '[]', '{ "n": 1 }'])('of the text %s is refused unsent', async (data) => {
    expect(await failureOf(log.append(NO_REVISION, [{ ...all[0], data }]))).toEqual([
      'StoreUnusable',
      'An event must consist of JSON objects as JSON.stringify writes them.',
    ]);
    expect(standIn.calls.append).toBe(0);
  });

  it('names the setting of a server that takes too little', async () => {
    standIn.maxAppendBytes = 10;
    expect(await failureOf(log.append(NO_REVISION, all))).toEqual([
      'StoreUnusable',
      'EventStoreDB takes only 10 bytes an append. Set its MaxAppendSize to 1048576.',
    ]);
  });
});

describe('a read', () => {
  beforeEach(() => log.append(NO_REVISION, all));

  it.each([0, 2, 5])('that goes silent after %i events fails, and frees its call', async (after) => {
    const impatient = await storeAt(standIn.url, IMPATIENT);
    standIn.faults.hangNext('read', { after });
    expect(await failureOf(impatient.log.read(0, 10))).toEqual(SILENT);
    await until(() => standIn.calls.open === 0);
    expect(await impatient.log.read(0, 10)).toEqual(numbered(all));
  });

  it.each([0, 2, 5])('that breaks after %i events gives none of them', async (after) => {
    standIn.faults.failNext('read', internal(), { after });
    expect(await failureOf(log.read(0, 10))).toEqual(UNAVAILABLE);
    expect(await log.read(0, 10)).toEqual(numbered(all));
  });

  it('fails when the server goes away under it', async () => {
    standIn.faults.hangNext('read', { after: 2 });
    const outcome = failureOf(log.read(0, 10));
    await until(() => standIn.calls.read === 1);
    standIn.stop();
    expect(await outcome).toEqual(UNAVAILABLE);
  });

  it('is not cut short by closing the store, after which none starts', async () => {
    const store = await storeAt(standIn.url, IMPATIENT);
    standIn.faults.hangNext('read', { after: 2 });
    const outcome = failureOf(store.log.read(0, 10));
    await until(() => standIn.calls.read === 1);
    await store.close();
    expect([await outcome, await failureOf(store.log.read(0, 10))]).toEqual([SILENT, UNAVAILABLE]);
  });

  it('does not take a pause of this process for silence', async () => {
    const impatient = await storeAt(standIn.url, IMPATIENT);
    await impatient.log.read(0, 1);
    const outcome = impatient.log.read(0, 10);
    await new Promise(setImmediate);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, IMPATIENT.silenceMs + 100);
    expect(await outcome).toEqual(numbered(all));
  });

  it.each([
    ['truncated', { truncateBefore: 2 }],
    ['capped', { maxCount: 2 }],
    ['emptied', { truncateBefore: 5 }],
    ['soft-deleted', { truncateBefore: 2 ** 63 }],
  ])('refuses a stream that was %s', async (_, metadata) => {
    await plainClient(standIn.url).setStreamMetadata(STREAM, metadata);
    expect(await failureOf(log.read(0, 10))).toEqual(DELETED);
  });

  it('refuses a tombstoned stream, as an append does', async () => {
    await plainClient(standIn.url).tombstoneStream(STREAM);
    expect([await failureOf(log.read(0, 10)), await failureOf(log.append(4, records(1)))]).toEqual([DELETED, DELETED]);
  });
});

describe('user keys', () => {
  const ids = Array.from({ length: 1000 }, (_, n) => `user-${n}`);

  it('are read a thousand at once within the limit of 100 calls, and leak none', async () => {
    await userKeys.add(ids[999], 'last');
    expect(await Promise.all(ids.map((id) => userKeys.get(id)))).toEqual([...Array(999).fill(undefined), 'last']);
    expect(standIn.calls.mostOpen).toBeLessThan(100);
    await until(() => standIn.calls.open === 0);
  });

  it('that hang neither hold up the log nor wait their turns to fail', async () => {
    standIn.faults.hangNext('read', { times: ids.length });
    const outcomes = Promise.all(ids.map((id) => failureOf(userKeys.get(id))));
    await until(() => standIn.calls.read === 64);
    expect(await log.append(NO_REVISION, all)).toBe('appended');
    expect(await outcomes).toEqual(ids.map(() => UNAVAILABLE));
    expect(standIn.calls.read).toBe(64);
  });

  it('keep a key whose reply was lost', async () => {
    standIn.dropNextAppendReply();
    expect(await failureOf(userKeys.add('ann', 'first'))).toEqual(UNAVAILABLE);
    expect(await userKeys.add('ann', 'second')).toBe('first');
  });

  it('are destroyed by a tombstone, and not reported so before', async () => {
    await userKeys.add('ann', 'hers');
    standIn.faults.failNext('tombstone', unavailable());
    expect(await failureOf(userKeys.destroy('ann'))).toEqual(UNAVAILABLE);
    await userKeys.destroy('ann');
    expect(standIn.streams.get('directory-key-ann').tombstoned).toBe(true);
  });

  it('refuse a stream that another program wrote', async () => {
    await plainClient(standIn.url).appendToStream('directory-key-ann', jsonEvent({ type: 'Other', data: {} }));
    expect(await failureOf(userKeys.get('ann'))).toEqual([
      'StoreUnusable',
      "The EventStoreDB stream directory-key-ann holds something other than a user's key.",
    ]);
  });
});

describe('an outage', () => {
  it('at the start fails calls for certain, and the first call after it succeeds', async () => {
    standIn.stop();
    const store = await storeAt(standIn.url);
    const calls = [store.log.read(0, 1), store.log.append(NO_REVISION, all), store.userKeys.get('ann')];
    expect(await Promise.all(calls.map(failureOf))).toEqual([UNAVAILABLE, UNAVAILABLE, UNAVAILABLE]);
    await standIn.start();
    expect(await store.log.append(NO_REVISION, all)).toBe('appended');
  });

  it('of a stand-in process, by freeze or kill, loses nothing', async () => {
    const server = await startStandInProcess();
    afterTest(() => server.stop());
    const store = await storeAt(server.url);
    await store.userKeys.destroy('ann');
    await server.dropNextAppendReply();
    expect(await failureOf(store.log.append(NO_REVISION, all))).toEqual(UNKNOWN);

    server.freeze();
    expect(await failureOf((await storeAt(server.url, IMPATIENT)).log.read(0, 10))).toEqual(SILENT);
    server.thaw();
    expect(await store.log.read(0, 10)).toEqual(numbered(all));

    await server.kill();
    expect(await failureOf(store.log.read(0, 10))).toEqual(UNAVAILABLE);
    await server.start();
    expect(await store.log.append(NO_REVISION, all)).toBe('appended');
    expect([await store.log.read(0, 10), await store.userKeys.add('ann', 'new')]).toEqual([numbered(all), undefined]);
  });
});
