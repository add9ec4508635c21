import { attempt, given, NOW } from '../../../test/support/given.js';
import { findReceipt, receiptId } from './receipts.js';

const DAY = 24 * 60 * 60 * 1000;
const request = { key: 'key', fingerprint: 'first' };
const receipt = { id: receiptId('ann-id', request), fingerprint: 'first', time: NOW, revision: 7, createdId: null };

describe('an idempotency key', () => {
  const { state } = given();
  state.put('receipts', receipt);

  it('is remembered for 24 hours', () => {
    const found = [DAY - 1, DAY].map((age) => findReceipt(state, 'ann-id', request, NOW + age));
    expect(found).toEqual([receipt, undefined]);
  });

  it("is its user's own", () => {
    expect(findReceipt(state, 'bob-id', request, NOW)).toBeUndefined();
  });

  it('is refused on another request', () => {
    const other = { ...request, fingerprint: 'second' };
    expect(attempt(() => findReceipt(state, 'ann-id', other, NOW))).toEqual({ refused: 'idempotency-key-reused' });
  });
});
