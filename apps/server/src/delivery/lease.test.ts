import { join } from 'node:path';
import { openSqliteEventStore } from '#event-log';
import { closedAfterTest, scratchFolder } from '../../../../test/support/scratch.js';
import { Lease } from './lease.js';

let changes, a, b;
beforeEach(() => {
  jest.useFakeTimers();
  const { registers } = closedAfterTest(openSqliteEventStore(join(scratchFolder(), 'events.db')));
  changes = [];
  [a, b] = ['a', 'b'].map((name) => new Lease(registers, 1000, (isHeld) => changes.push(`${name} ${isHeld}`)));
});
afterEach(() => jest.useRealTimers());

async function claimFor(ms, ...leases) {
  for (let passed = 0; passed < ms; passed += 200) {
    await Promise.all(leases.map((lease) => lease.claim()));
    jest.advanceTimersByTime(200);
  }
}

it('stays with a holder that renews it', async () => {
  await claimFor(5000, a, b);
  expect(changes).toEqual(['a true']);
});

it('is given up by a silent holder before another takes it', async () => {
  await a.claim();
  await claimFor(1000, b);
  expect(changes).toEqual(['a true', 'a false']);
  await b.claim();
  await claimFor(2000, a, b);
  expect(changes).toEqual(['a true', 'a false', 'b true']);
});

it('passes on at once when it is released', async () => {
  await a.claim();
  await a.release();
  await b.claim();
  expect(changes).toEqual(['a true', 'a false', 'b true']);
});
