import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { hmacUnder } from './hmac.js';

it("agrees with Node's own, for texts of any length and in any order", () => {
  const text = fc.tuple(fc.string({ unit: 'binary' }), fc.nat(700)).map(([part, times]) => part.repeat(times));
  const texts = fc.array(fc.oneof(text, fc.constantFrom('', '\ud800', '€'.repeat(1365), '€'.repeat(1366))));
  const agrees = fc.property(fc.uint8Array({ maxLength: 64 }), texts, (key, all) => {
    const expected = all.map((one) => createHmac('sha256', key).update(one).digest('base64url'));
    expect(all.map(hmacUnder(Buffer.from(key)))).toEqual(expected);
  });
  fc.assert(agrees, { seed: 1, numRuns: 100 });
});
