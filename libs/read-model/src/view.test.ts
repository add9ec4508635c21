import fc from 'fast-check';
import { check } from '#domain';
import { Replica } from '#event-log';
import { CHURN } from '../../../test/support/churn.js';
import { logWith, rowsOf } from '../../../test/support/logs.js';
import { openReadStore } from '../../../test/support/read-models.js';
import { ReadModel } from './read-model.js';

const LOOKUPS = [
  ...['ann', 'bob', 'eve'].flatMap((name) => [
    (directory) => directory.get('users', `${name}-id`),
    (directory) => directory.where('memberships', 'user', `${name}-id`),
  ]),
  ...['ann', 'anna', 'eve'].map((name) => (directory) => directory.where('users', 'name', name)),
  ...['London', 'New York'].map((name) => (directory) => directory.where('zones', 'name', `${name}-id/docks`)),
  (directory) => directory.get('sessions', 's1'),
  (directory) => directory.get('disabledOperations', 'zonewarden.listZones'),
  (directory) => directory.where('organizations', 'name', 'london'),
];

const QUESTIONS = ['ann', 'Ann', 'anna', 'id:ann-id', 'ID:ann-id', 'bob', 'eve'].flatMap((user) =>
  ['London/Docks', 'new york/docks', 'id:Docks-id'].map((zone) => ({ user, permission: 'MANAGE_ZONES', zone })),
);
const answersOf = (directory) => {
  const inquiry = { directory, present: directory, now: 0, caller: { key: {} }, builtIns: new Map() };
  return QUESTIONS.map((question) => check(inquiry, question));
};

/** What happens after each command. `back` is how many commands ago the view was taken. */
const step = fc.record({
  isProjected: fc.integer({ min: 0, max: 3 }).map((n) => n === 0),
  lookups: fc.subarray(LOOKUPS),
  list: fc.constantFrom(undefined, undefined, undefined, 'users', 'memberships', 'zones'),
  isChecked: fc.boolean(),
  back: fc.constantFrom(0, 0, 0, 1, 3),
});

it('a view shows the directory of its revision, however the store lags and whatever is cached', async () => {
  const steps = fc.array(step, { minLength: CHURN.length - 1, maxLength: CHURN.length - 1 });
  const property = fc.asyncProperty(steps, fc.constantFrom(3000, 1_000_000), async (steps, cacheBytes) => {
    const { history, write } = await logWith(CHURN[0]);
    const replica = new Replica(history);
    const model = new ReadModel(openReadStore(), replica, { maxStalenessMs: 3_600_000, cacheBytes });
    await model.confirm();
    const moments = [];

    for (const [n, { isProjected, lookups, list, isChecked, back }] of steps.entries()) {
      await write(CHURN[n + 1]);
      await replica.sync();
      if (isProjected) await model.confirm();
      moments.unshift({ view: model.viewAtOnce({}), state: replica.state.clone() });

      const { view, state } = moments[back] ?? moments[0];
      for (const lookup of lookups) expect(await view.read(() => lookup(view))).toEqual(lookup(state));
      if (isChecked) expect(await view.read(() => answersOf(view))).toEqual(answersOf(state));
      if (list) expect(await view.scan({ collection: list }, '', 99)).toEqual(rowsOf(state)[list]);
    }
  });
  await fc.assert(property, { seed: 9, numRuns: 25 });
});
