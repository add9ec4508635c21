import { Replica } from '#event-log';
import { CHURN } from '../../../test/support/churn.js';
import { logWith } from '../../../test/support/logs.js';
import { openReadStore, projectedRows, storedRows } from '../../../test/support/read-models.js';
import { project } from './projection.js';

async function applied() {
  const replica = new Replica((await logWith(...CHURN)).history);
  const commands = [];
  const events = [];
  replica.onCommand((command) => {
    events.push(...command.events);
    commands.push({ ...command, rows: projectedRows(replica.state, events) });
  });
  await replica.sync();
  return commands;
}

describe('the projection', () => {
  it.each([1, 2, 3, 4, 5, CHURN.length])(
    'in batches of %i, each run twice, holds the state after every command',
    async (size) => {
      const commands = await applied();
      const store = openReadStore();
      await store.promote((await store.create('installation')).generation, undefined);
      for (let at = 0; at < commands.length; at += size) {
        const some = commands.slice(at, at + size);
        const from = await store.live();
        const run = () => store.commit(from, project(some, some.at(-1)));
        expect([await run(), await run()]).toEqual([true, false]);
      }

      for (const [index, { revision, rows }] of commands.entries()) {
        expect(await storedRows(store, revision)).toEqual(rows);
        const justBeforeNext = (commands[index + 1]?.revision ?? revision + 1) - 1;
        expect(await storedRows(store, justBeforeNext)).toEqual(rows);
      }
    },
  );

  it('holds no hash of a password or token', async () => {
    const commands = await applied();
    expect(JSON.stringify(project(commands, commands.at(-1)))).not.toMatch(/hash|token/i);
  });
});
