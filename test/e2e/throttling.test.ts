import { DAY, manualClock } from '../support/clock.js';
import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

const WRONG = 'not the right password';
const FAILED = '401 invalid-credentials';
const DELAYED = '429 too-many-requests';
const clock = manualClock();

let service;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ clock: clock.now, env: { ZONEWARDEN_TRUSTED_PROXIES: '127.0.0.1' } });
  await service.addUser(service.admin, 'ann');
});
beforeEach(() => clock.advance(DAY));

const attempt = (username, password, source = '192.0.2.1') =>
  service.anonymous.post('/v1/sessions', { username, password }, { 'x-forwarded-for': source });

/** Guesses until it is told to wait. Gives the number of failures until then, and the seconds to wait. */
async function guessUntilDelayed(guess) {
  for (let failures = 0; failures < 50; failures++) {
    const reply = await guess(failures);
    if (outcome(reply) === DELAYED) return { failures, seconds: Number(reply.headers['retry-after']) };
    expect(outcome(reply)).toBe(FAILED);
  }
  throw new Error('Guessing was never delayed.');
}

it.each(['ann', 'nobody'])('delays guesses at %s more and more, from any source and in any spelling', async (name) => {
  const rounds = [];
  for (let round = 0; round < 3; round++) {
    rounds.push(await guessUntilDelayed((n) => attempt(n % 2 ? name : name.toUpperCase(), WRONG, `192.0.2.${n}`)));
    clock.advance(rounds[round].seconds * 1000);
  }
  expect(rounds).toEqual([
    { failures: 5, seconds: 1 },
    { failures: 1, seconds: 2 },
    { failures: 1, seconds: 4 },
  ]);
});

it('delays the right password too, but not tokens or other accounts, and ends by itself', async () => {
  const earlier = await service.signIn('ann');
  const { seconds } = await guessUntilDelayed(() => attempt('ann', WRONG));
  expect(outcome(await attempt('ann', PASSWORD))).toBe(DELAYED);
  expect(outcome(await earlier.get('/v1/me'))).toBe('200');
  expect(outcome(await attempt('admin', PASSWORD))).toBe('201');
  clock.advance(seconds * 1000);
  expect(outcome(await attempt('ann', PASSWORD))).toBe('201');
});

it('delays a source that tries many accounts, and no other source', async () => {
  const { seconds } = await guessUntilDelayed((n) => attempt(`user${n}`, WRONG));
  expect(outcome(await attempt('ann', PASSWORD))).toBe(DELAYED);
  expect(outcome(await attempt('ann', PASSWORD, '192.0.2.2'))).toBe('201');
  clock.advance(seconds * 1000);
  expect(outcome(await attempt('ann', PASSWORD))).toBe('201');
});

it('delays guesses that are sent all at once', async () => {
  const replies = await Promise.all(Array.from({ length: 30 }, () => attempt('ann', WRONG)));
  // A guess that is being verified when the delay begins still gets its answer.
  expect(replies.filter((reply) => outcome(reply) !== DELAYED).length).toBeLessThanOrEqual(6);
});

it('delays guesses at the current password in a password change', async () => {
  const ann = await service.signIn('ann');
  const guess = () => ann.put('/v1/me/password', { currentPassword: WRONG, newPassword: `${PASSWORD}!` });
  expect(await guessUntilDelayed(guess)).toEqual({ failures: 5, seconds: 1 });
});

it('never counts a success', async () => {
  const replies = await Promise.all(Array.from({ length: 25 }, () => attempt('ann', PASSWORD)));
  expect(replies.map(outcome)).toEqual(Array(25).fill('201'));
});

it('does not believe a forwarded address unless the proxy is trusted', async () => {
  await service.restart({ env: { ZONEWARDEN_TRUSTED_PROXIES: undefined } });
  const { failures } = await guessUntilDelayed((n) => attempt(`user${n}`, WRONG, `192.0.2.${n}`));
  expect(failures).toBe(20);
});
