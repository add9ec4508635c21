import { AddressGuard } from './address-guard.js';

// Nothing here opens a connection or asks a real resolver.

const resolving =
  (...addresses) =>
  async () =>
    addresses.map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
const permitted = (guard) =>
  guard.addressesOf(new URL('http://receiver.test')).then(
    (answers) => answers.map(({ address }) => address),
    () => [],
  );

it.each([
  ...['0.0.0.0', '0.1.2.3', '10.0.0.1', '100.64.0.1', '127.0.0.1', '169.254.169.254', '172.31.0.1', '192.168.0.1'],
  ...['192.0.0.192', '198.18.0.1', '224.0.0.1', '240.0.0.1', '255.255.255.255', '168.63.129.16'],
  ...['::', '::1', 'fe80::1', 'fe80::1%eth0', 'fec0::1', 'fd00::1', 'ff02::1', '2001::1', '2001:db8::1', '::7f00:1'],
  ...[
    '::ffff:10.0.0.1',
    '::ffff:7f00:1',
    '::ffff:0:a00:1',
    '64:ff9b::a00:1',
    '64:ff9b:1::808:808',
    '2002:a9fe:1::',
    'x',
  ],
])('keeps webhooks from %s', async (address) => {
  expect(await permitted(AddressGuard.forWebhooks([], resolving(address)))).toEqual([]);
});

it.each(['8.8.8.8', '172.32.0.1', '2606:4700::1', '::ffff:808:808', '64:ff9b::808:808', '2002:808:808::'])(
  'lets webhooks go to %s, and CEF only if it is listed',
  async (address) => {
    expect(await permitted(AddressGuard.forWebhooks([], resolving(address)))).toEqual([address]);
    expect(await permitted(AddressGuard.forCef(['10.0.0.0/8'], resolving(address)))).toEqual([]);
  },
);

it.each(['forWebhooks', 'forCef'])('%s judges each answer against the list', async (kind) => {
  const answers = resolving('10.2.0.1', '10.1.0.1', '::ffff:10.1.0.2', 'fd00::2', 'fd00::1', '64:ff9b::a01:1');
  const guard = AddressGuard[kind](['10.1.0.0/16', 'fd00::1'], answers);
  expect(await permitted(guard)).toEqual(['10.1.0.1', '::ffff:10.1.0.2', 'fd00::1']);
});

it('judges a literal address by itself, and fails an unknown name like a refused one', async () => {
  const guard = AddressGuard.forWebhooks([], () => Promise.reject(new Error('ENOTFOUND')));
  const message = 'The host has no address that is public or listed in ZONEWARDEN_WEBHOOK_ALLOW.';
  for (const url of ['http://2130706433', 'http://[::ffff:127.0.0.1]', 'http://receiver.test'])
    await expect(guard.addressesOf(new URL(url))).rejects.toThrow(message);
});
