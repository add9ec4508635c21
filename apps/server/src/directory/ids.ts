import { randomInt } from 'node:crypto';

const RANDOM_RANGE = 2 ** 47;
let lastTime = 0;
let lastRandom = 0;

/**
 * Nineteen characters that sort by the time of their making, so that lists come in the order of creation. A UUID would
 * do the same at twice the memory in every row and index.
 */
export function newId(): string {
  const time = Math.max(Date.now(), lastTime);
  lastRandom = time === lastTime ? lastRandom + randomInt(1, 2 ** 24) : randomInt(RANDOM_RANGE);
  lastTime = time;
  return [time.toString(36).padStart(9, '0'), lastRandom.toString(36).padStart(10, '0')].join('');
}
