import { createSocket } from 'node:dgram';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { afterTest } from '../../../../test/support/scratch.js';
import { resolveName } from './system-resolver.js';

it('gives up on a name whose server stays silent, before the system is asked', async () => {
  const silent = createSocket('udp4');
  afterTest(() => silent.close());
  await once(silent.bind(0, '127.0.0.1'), 'listening');
  const probe = new Resolver({ timeout: 20, tries: 1 });
  probe.setServers([`127.0.0.1:${silent.address().port}`]);
  await expect(resolveName('receiver.invalid', probe)).rejects.toMatchObject({ code: 'ETIMEOUT' });
});
