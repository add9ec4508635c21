import { randomUUID } from 'node:crypto';
import { StoreUnusable } from '#domain';
import { MAX_APPEND_BYTES, NO_REVISION, sizeOf } from '#event-log';
import { connectionsTo } from './connections.js';

const record = (data = {}) => ({ id: randomUUID(), type: 'Noted', data: JSON.stringify(data), metadata: '{"a":1}' });
const records = (count) => Array.from({ length: count }, (_, n) => record({ n }));
const numbered = (some, first = 0) => some.map((one, index) => ({ ...one, revision: first + index }));
const sized = (bytes) => record({ text: 'x'.repeat(bytes - sizeOf(record({ text: '' }))) });

/** What every `EventLog` promises. `fresh` opens `EventStore`s: see `connectionsTo`. */
export function eventLogContract(fresh) {
  let stores, log;
  const everything = () => log.read(0, 10_000);

  beforeEach(async () => {
    stores = await connectionsTo(fresh);
    ({ log } = await stores.connect());
  });

  describe('reading', () => {
    it('finds nothing in a new log', async () => {
      expect(await everything()).toEqual([]);
    });

    it('numbers records from 0, across appends', async () => {
      const all = records(5);
      expect(await log.append(NO_REVISION, all.slice(0, 2))).toBe('appended');
      expect(await log.append(1, all.slice(2))).toBe('appended');
      expect(await everything()).toEqual(numbered(all));
    });

    it.each([
      [0, 1, [0]],
      [1, 2, [1, 2]],
      [2, 2, [2, 3]],
      [3, 5, [3]],
      [4, 5, []],
      [99, 5, []],
    ])('from %i with limit %i gives revisions %j', async (from, limit, revisions) => {
      const all = records(4);
      await log.append(NO_REVISION, all);
      expect(await log.read(from, limit)).toEqual(revisions.map((revision) => ({ ...all[revision], revision })));
    });

    it('fills a long page, since a short one ends the log', async () => {
      const all = records(1200);
      await log.append(NO_REVISION, all);
      expect(await log.read(100, 1000)).toEqual(numbered(all.slice(100, 1100), 100));
    });

    it('gives JSON back character for character, since the chain signs the text', async () => {
      const text = JSON.stringify({ z: 'é e\u0301 😀 \0 \ud800 \u2028 "\\', a: [1e21, 0.1, null], $b: { 'c.d': {} } });
      const odd = { ...record(), data: text, metadata: text };
      await log.append(NO_REVISION, [odd]);
      expect(await everything()).toEqual(numbered([odd]));
    });

    it('shows at once what another connection has appended', async () => {
      const other = await stores.connect();
      for (const [revision, one] of records(5).entries()) {
        await other.log.append(revision - 1, [one]);
        expect(await log.read(revision, 10)).toEqual([{ ...one, revision }]);
      }
    });

    it('holds the same records after a restart', async () => {
      const all = records(3);
      await log.append(NO_REVISION, all);
      ({ log } = await stores.restart());
      expect(await everything()).toEqual(numbered(all));
    });
  });

  describe('appending', () => {
    it('conflicts when it expects an event in an empty log', async () => {
      expect(await log.append(0, records(1))).toBe('conflict');
      expect(await everything()).toEqual([]);
    });

    it.each([NO_REVISION, 0, 1, 3, 99])('conflicts when it expects %i and the head is 2', async (expected) => {
      const all = records(3);
      await log.append(NO_REVISION, all);
      expect(await log.append(expected, records(2))).toBe('conflict');
      expect(await everything()).toEqual(numbered(all));
    });

    it('lets exactly one of several rivals append, and keeps its records together', async () => {
      const logs = [log, (await stores.connect()).log];
      const offers = Array.from({ length: 6 }, () => records(3));
      const outcomes = await Promise.all(offers.map((offer, n) => logs[n % 2].append(NO_REVISION, offer)));
      expect(outcomes.toSorted()).toEqual(['appended', ...Array(5).fill('conflict')]);
      expect(await everything()).toEqual(numbered(offers[outcomes.indexOf('appended')]));
    });

    it('takes an append of exactly the size limit', async () => {
      const all = [sized(MAX_APPEND_BYTES - 100), sized(100)];
      expect(await log.append(NO_REVISION, all)).toBe('appended');
      expect(await everything()).toEqual(numbered(all));
    });

    it.each([
      ['one byte too many', [sized(MAX_APPEND_BYTES - 100), sized(101)]],
      ['too many bytes in few enough characters', [record({ text: 'é'.repeat(MAX_APPEND_BYTES / 2) })]],
    ])('refuses %s, stores none of it, and goes on working', async (_, tooLarge) => {
      await expect(log.append(NO_REVISION, tooLarge)).rejects.toThrow(StoreUnusable);
      const next = records(1);
      expect(await log.append(NO_REVISION, next)).toBe('appended');
      expect(await everything()).toEqual(numbered(next));
    });
  });

  describe('resending', () => {
    const [a, b, c, d, stranger] = records(5);

    beforeEach(async () => {
      await log.append(NO_REVISION, [a]);
      await log.append(0, [b, c]);
      await log.append(2, [d]);
    });

    it.each([
      ['the first append', NO_REVISION, [a], 'appended'],
      ['an append that others have followed', 0, [b, c], 'appended'],
      ['the last append', 2, [d], 'appended'],
      ['known ids at other revisions', 1, [b, c], 'conflict'],
      ['known ids in another order', 0, [c, b], 'conflict'],
      ['a known id, then another', 0, [b, stranger], 'conflict'],
      ['the last append with one more record', 2, [d, stranger], 'conflict'],
    ])('stores nothing for %s', async (_, expected, resent, outcome) => {
      expect(await log.append(expected, resent)).toBe(outcome);
      expect(await everything()).toEqual(numbered([a, b, c, d]));
    });

    it('is recognized after a restart', async () => {
      ({ log } = await stores.restart());
      expect(await log.append(0, [b, c])).toBe('appended');
      expect(await everything()).toEqual(numbered([a, b, c, d]));
    });
  });
}
