import { webhookReceiver } from '../../../../test/support/receivers.js';
import { AddressGuard } from '../delivery/address-guard.js';
import { attempt } from '../delivery/failure.js';
import { post } from './post.js';

async function errorOf(url, guard = AddressGuard.forWebhooks(['127.0.0.1'])) {
  const send = (signal) => post(guard, { url: new URL(url), headers: {}, body: '{}' }, signal);
  return (await attempt(send, 60_000))?.message;
}

it('asks the resolver once a delivery, and connects to the answer that it judged', async () => {
  const receiver = await webhookReceiver();
  const answers = ['127.0.0.1', '127.0.0.2'];
  const guard = AddressGuard.forWebhooks(['127.0.0.1'], async () => [{ address: answers.shift(), family: 4 }]);
  const url = `http://localhost:${receiver.port}/`;
  expect([await errorOf(url, guard), await errorOf(url, guard)]).toEqual([
    undefined,
    expect.stringMatching(/no address/),
  ]);
  expect(receiver.requests.map(({ headers }) => headers.host)).toEqual([`localhost:${receiver.port}`]);
});

it('follows no redirect', async () => {
  const [receiver, other] = [await webhookReceiver(), await webhookReceiver()];
  receiver.answer = (response) => response.writeHead(307, { location: other.url }).end();
  expect([await errorOf(receiver.url), other.requests]).toEqual([
    'The receiver answered 307. Redirects are not followed.',
    [],
  ]);
});

it('does not wait for the body of a reply, and fails on one that is no answer', async () => {
  const receiver = await webhookReceiver();
  receiver.answer = (response) => response.writeHead(200).write('without end');
  expect(await errorOf(receiver.url)).toBeUndefined();
  receiver.answer = (response) => response.writeHead(200, { large: 'x'.repeat(100_000) }).end();
  expect(await errorOf(receiver.url)).toBe('The connection failed (HPE_HEADER_OVERFLOW).');
  receiver.answer = (response) => response.writeHead(101, { connection: 'upgrade', upgrade: 'other' }).end();
  expect(await errorOf(receiver.url)).toBe('The receiver closed the connection without an answer.');
});
