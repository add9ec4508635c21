import { setImmediate } from 'node:timers/promises';
import { coalesce } from './coalesce.js';

it('gives calls that come during a run one later run, even if the first fails', async () => {
  const runs = [];
  const run = coalesce(() => new Promise((resolve, reject) => runs.push({ resolve, reject })));
  const first = run().catch((reason) => reason);
  await setImmediate();
  const later = [run(), run()];
  await setImmediate();
  expect(runs).toHaveLength(1);

  runs[0].reject('failed');
  await setImmediate();
  runs[1].resolve('second');
  expect(await Promise.all([first, ...later])).toEqual(['failed', 'second', 'second']);
  expect(runs).toHaveLength(2);
});
