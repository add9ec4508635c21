import { EventEmitter } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { guardDoor } from './front-door.js';

/** What becomes of so many requests that arrive together, and then wait for so long. */
async function fates(count, waitMs, headers = {}) {
  const now = jest.spyOn(performance, 'now').mockReturnValue(0);
  const fate = { admitted: [], turnedAway: [] };
  const server = new EventEmitter().on('request', ({ number }) => fate.admitted.push(number));
  guardDoor(server, { answerAtOnce: () => false, turnAway: ({ request }) => fate.turnedAway.push(request.number) });
  for (let number = 0; number < count; number++) {
    server.emit('request', Object.assign(new EventEmitter(), { number, url: '/v1/me', headers, rawHeaders: [] }), {});
  }
  now.mockReturnValue(waitMs);
  while (fate.admitted.length + fate.turnedAway.length < count) await setImmediate();
  now.mockRestore();
  return fate;
}

const range = (from, to) => Array.from({ length: to - from }, (_, n) => from + n);

it('lets a crowd in, in order, over several turns', async () => {
  expect(await fates(500, 900)).toEqual({ admitted: range(0, 500), turnedAway: [] });
});

it('turns away a crowd that has waited over a second, but for the newest', async () => {
  expect(await fates(500, 1100)).toEqual({ admitted: range(436, 500), turnedAway: range(0, 436) });
});

it('lets a few in after a pause of any length', async () => {
  expect(await fates(64, 60_000)).toEqual({ admitted: range(0, 64), turnedAway: [] });
});

it('makes those that find no room wait their second, unless there are too many of them too', async () => {
  const { admitted, turnedAway } = await fates(5000, 0, { 'content-length': '1000000' });
  expect(admitted).toEqual(range(0, 127));
  expect(turnedAway).toEqual([...range(4212, 5000), ...range(127, 4212)]);
});
