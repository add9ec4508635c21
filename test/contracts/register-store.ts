import { connectionsTo } from './connections.js';

/** What every `RegisterStore` promises. `fresh` opens `EventStore`s: see `connectionsTo`. */
export function registerStoreContract(fresh) {
  let stores, log, registers;

  beforeEach(async () => {
    stores = await connectionsTo(fresh);
    ({ log, registers } = await stores.connect());
  });

  it('has nothing under a new name', async () => {
    await registers.write('lease', -1, 'a');
    expect([await registers.read('Lease'), await registers.read('lease-2')]).toEqual([undefined, undefined]);
  });

  it('keeps the last value, and counts versions from 0', async () => {
    for (const [version, value] of ['a', '', '{"é":"\n"}'].entries()) {
      expect(await registers.write('lease', version - 1, value)).toBe('written');
      expect(await registers.read('lease')).toEqual({ version, value });
    }
  });

  it.each([-1, 0, 2])('refuses a write that expects version %d of a register at 1', async (expected) => {
    await registers.write('lease', -1, 'a');
    await registers.write('lease', 0, 'b');
    expect(await registers.write('lease', expected, 'c')).toBe('conflict');
    expect(await registers.read('lease')).toEqual({ version: 1, value: 'b' });
  });

  it('refuses a write that expects a register where there is none', async () => {
    expect([await registers.write('lease', 0, 'a'), await registers.read('lease')]).toEqual(['conflict', undefined]);
  });

  it('lets one of several rivals win each version', async () => {
    const rivals = [registers, (await stores.connect()).registers];
    const offers = ['a', 'b', 'c', 'd'];
    for (const expected of [-1, 0]) {
      const answers = await Promise.all(offers.map((value, n) => rivals[n % 2].write('lease', expected, value)));
      expect(answers.toSorted()).toEqual(['conflict', 'conflict', 'conflict', 'written']);
      expect(await registers.read('lease')).toEqual({
        version: expected + 1,
        value: offers[answers.indexOf('written')],
      });
    }
  });

  it('remembers after a restart, and writes nothing to the log', async () => {
    await registers.write('lease', -1, 'a');
    ({ log, registers } = await stores.restart());
    expect([await registers.read('lease'), await log.read(0, 10)]).toEqual([{ version: 0, value: 'a' }, []]);
  });
}
