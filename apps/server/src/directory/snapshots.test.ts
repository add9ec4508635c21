import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { disabled, NOW, twoCities, user } from '../../../../test/support/given.js';
import { logWith } from '../../../../test/support/logs.js';
import { scratchFolder } from '../../../../test/support/scratch.js';
import { until } from '../../../../test/support/until.js';
import { Snapshots } from './snapshots.js';

it('takes a snapshot after 20,000 events by default, and none before', async () => {
  const { history, write } = await logWith(twoCities);
  const path = join(scratchFolder(), 'snapshot');
  const snapshots = new Snapshots(path, undefined, console);
  const replica = await snapshots.load(history);
  snapshots.keep(replica, { flush: async () => undefined }, { now: () => NOW });

  await write(Array(19_999 - twoCities.length).fill(disabled('ann')[0]));
  const due = await write(disabled('bob'));
  await write(user('eve'));
  await replica.sync();
  await until('it is written', () => existsSync(path));
  expect((await snapshots.load(history)).head.revision).toBe(due);
});

it('keeps the snapshot before while the read store cannot be brought up to a new one', async () => {
  const { history, write } = await logWith(twoCities);
  const warn = jest.fn();
  const snapshots = new Snapshots(join(scratchFolder(), 'snapshot'), undefined, { warn });
  const replica = await snapshots.load(history);
  const flush = jest.fn().mockResolvedValueOnce(undefined).mockRejectedValue(new Error('It is down.'));
  const saveLast = snapshots.keep(replica, { flush }, { now: () => NOW });
  for (const command of [disabled('ann'), disabled('bob')]) {
    await write(command);
    await replica.sync();
    await saveLast();
  }
  expect((await snapshots.load(history)).head.revision).toBe(replica.head.revision - 1);
  expect(warn.mock.calls).toEqual([[{ cause: 'It is down.' }, 'cannot write the snapshot']]);
});
