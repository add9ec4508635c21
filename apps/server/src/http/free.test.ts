import { free } from './free.js';

it('empties a large buffer', () => {
  const bytes = Buffer.alloc(20_000, 'x');
  free(bytes);
  expect(bytes.length).toBe(0);
});

it('leaves memory alone that a buffer shares with others', () => {
  const whole = Buffer.alloc(40_000, 'x');
  free(whole.subarray(0, 20_000));
  expect(whole.toString()).toBe('x'.repeat(40_000));
});
