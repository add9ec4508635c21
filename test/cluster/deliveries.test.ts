import { webhookReceiver } from '../support/receivers.js';
import { until } from '../support/until.js';
import { startCluster } from './cluster.js';

jest.setTimeout(300_000);

it('one server delivers, and the other goes on from its position when it is killed', async () => {
  const env = { ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1', ZONEWARDEN_DELIVERY_LEASE_MS: '3000' };
  const { servers } = await startCluster({ env });
  const [first, second] = servers;
  const receiver = await webhookReceiver();
  const revisions = [];
  async function change({ admin }) {
    revisions.push((await admin.ok.post('/v1/organizations', { name: `o${revisions.length}` })).revision);
  }

  // The first has the lease, since it is alone when there is first something to deliver.
  await second.kill();
  const { id } = await first.admin.ok.post('/v1/webhooks', { url: receiver.url });
  await change(first);
  await receiver.reached(revisions[0]);
  await second.start();
  for (let n = 0; n < 10; n++) await change(servers[n % 2]);
  await until(
    'all is saved',
    async () => (await first.admin.ok.get(`/v1/webhooks/${id}`)).status.position === revisions.at(-1),
  );

  receiver.answer = () => undefined;
  await change(second);
  await until('a delivery is under way', () => receiver.requests.length > receiver.events.length);
  await first.kill();
  receiver.answer = undefined;
  await change(second);
  await receiver.reached(revisions.at(-1));
  expect(receiver.revisions()).toEqual(revisions);
});
