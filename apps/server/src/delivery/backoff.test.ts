import { backoffMs, retryAfterMsOf } from './backoff.js';

it('doubles up to a bound, less up to half', () => {
  expect([1, 2, 3, 11, 5000].map((failures) => backoffMs(failures, 1000, 0))).toEqual([
    1000, 2000, 4000, 600_000, 600_000,
  ]);
  expect(backoffMs(3, 1000, 1)).toBe(2000);
});

it('lets a receiver ask for longer, up to an hour', () => {
  expect([1, 9000, Infinity].map((asked) => backoffMs(1, 1000, 0, asked))).toEqual([1000, 9000, 3_600_000]);
});

it('reads Retry-After as seconds or as a date', () => {
  const headers = ['7', 'Thu, 01 Jan 1970 00:00:09 GMT', 'soon', undefined];
  expect(headers.map((header) => retryAfterMsOf(header, 1000))).toEqual([7000, 8000, undefined, undefined]);
});
