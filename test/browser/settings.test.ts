import { once } from 'node:events';
import { createServer } from 'node:http';
import { PASSWORD } from '../support/stores.js';
import { useConsole } from './use-console.js';

// Each form, from the page to the directory.

const site = useConsole({ env: { ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1' } });
const HOME = 'Organization1';
const namesIn = async (listing) => (await listing.toArray()).map(({ name }) => name);

async function act(at, opening, fields, button) {
  await (Array.isArray(opening) ? at.choose(...opening) : at.press(opening));
  await at.fill(fields);
  await at.finish(button);
}

async function revealed(at) {
  const secret = await at.dialog.locator('code').textContent();
  await at.finish('Done');
  return secret;
}

it('manages organizations, remote systems, zones and collectors', async () => {
  const { admin } = site;
  await site.addUser('vic', [HOME, 'Viewer']);
  await admin.zones.create(HOME, { name: 'Lab' });
  const at = await site.signedIn('admin');
  await at.follow('Organizations');
  await act(at, 'New organization', { Name: 'Paris' }, 'Create');
  await act(at, 'Add member', { Username: 'manager' }, 'Add');
  await act(at, ['manager', 'Remove'], {}, 'Remove');
  await at.follow('Organizations');
  await act(at, ['Paris', 'Rename'], { Name: 'Rome' }, 'Rename');
  await at.follow('Remote systems');
  await act(at, 'New remote system', { Name: 'Scout', Address: 'scout.example.com' }, 'Create');
  await act(at, ['Scout', 'Edit'], { Kind: 'portal' }, 'Save');
  expect(await admin.remoteSystems.get('Scout')).toMatchObject({ kind: 'portal', address: 'scout.example.com' });

  await at.open('/');
  await at.follow('Zones');
  await at.follow('Lab');
  await act(at, 'Edit', { Avoid: '10.0.0.1, 10.0.0.2' }, 'Save');
  await act(at, 'New collector', { Name: 'Hourly', 'Remote system': 'Scout', Target: '10.0.0.0/8' }, 'Create');
  await at.follow('Hourly');
  await at.press('Edit');
  await at.named('checkbox', 'snmp').check();
  await at.finish('Save');
  expect(await admin.collectors.get(HOME, 'Lab', 'Hourly')).toMatchObject({
    methods: ['snmp'],
    remoteSystem: 'Scout',
    networks: { target: ['10.0.0.0/8'] },
  });
  await act(at, 'Delete', {}, 'Delete');

  await at.press('Move');
  await at.fill({ 'To the organization': 'Rome' });
  await at.named('button', 'Move', at.dialog).click();
  await at.named('cell', 'vic', at.dialog).waitFor();
  await at.finish('Confirm');
  expect((await admin.zones.get('Rome', 'Lab')).networks.avoid).toEqual(['10.0.0.1', '10.0.0.2']);
  expect(await namesIn(admin.collectors.list('Rome', 'Lab'))).toEqual([]);
});

it('manages permissions, roles and operations', async () => {
  const at = await site.signedIn('admin');
  await at.follow('Roles');
  await act(at, 'New permission', { Name: 'EXPORT' }, 'Create');
  await at.press('New role');
  await at.named('checkbox', 'EXPORT').check();
  await at.fill({ Name: 'Analyst' });
  await at.finish('Create');
  await site.addUser('ada', [HOME, 'Analyst']);

  await at.follow('Operations');
  await act(at, 'New operation', { Name: 'reports.export', Permission: 'EXPORT' }, 'Create');
  await at.press('New operation');
  await at.fill({ Name: 'Reports.Export', Permission: 'NONE' });
  await at.press('Create');
  await at.sees('There is an operation called reports.export already.');
  await at.finish('Cancel');
  await act(at, ['zonewarden.addMember', 'Disable'], {}, 'Disable');
  expect((await site.admin.operations.get('zonewarden.addMember')).permission).toBe('NO_ACCESS');
  await act(at, ['zonewarden.addMember', 'Enable'], {}, 'Enable');
  const mayExport = async () =>
    (await site.admin.check({ user: 'ada', operation: 'reports.export', organization: HOME })).allowed;
  expect(await mayExport()).toBe(true);

  await at.follow('Roles');
  await at.choose('Analyst', 'Edit');
  await at.named('checkbox', 'EXPORT').uncheck();
  await at.press('Save');
  await at.named('row', `ada EXPORT ${HOME}`).waitFor();
  await at.page.keyboard.press('Enter');
  await at.settled();
  expect(await mayExport()).toBe(true);
  await at.finish('Confirm');
  expect(await mayExport()).toBe(false);
});

it('manages a user', async () => {
  await site.addUser('bo', [HOME, 'Viewer']);
  const at = await site.signedIn('admin');
  await act(at, ['bo', 'Set when Viewer ends'], { Ends: '2099-01-01T01:00' }, 'Save');
  expect((await site.admin.members.get(HOME, 'bo')).expiring).toEqual([
    { role: 'Viewer', expiresAt: '2099-01-01T00:00:00.000Z' },
  ]);
  await act(at, ['bo', 'Grant a role'], { Role: 'manager' }, 'Grant');
  expect(await at.named('checkbox', 'Manager for bo').isChecked()).toBe(true);
  await at.follow('bo');
  await act(at, 'Edit', { Username: 'bob', Email: 'bob@example.com' }, 'Save');
  await act(at, 'Set password', { 'New password': `${PASSWORD} 2` }, 'Set password');
  await act(at, 'Disable', {}, 'Disable');
  expect(await site.admin.users.get('bob')).toMatchObject({
    email: 'bob@example.com',
    mustChangePassword: true,
    enabled: false,
  });
  await act(at, 'Delete', {}, 'Delete');
  await at.named('heading', 'Users').waitFor();
  expect(await site.admin.users.list({ search: 'bo' }).toArray()).toEqual([]);
});

it('shows keys once, and keeps saved configurations', async () => {
  const at = await site.signedIn('admin');
  await at.follow('Service keys');
  await at.press('New service key');
  await at.fill({ Name: 'Shop' });
  // The dialog cannot be closed while the key is on its way.
  const held = new Promise((resolve) => void at.page.route('**/v1/service-keys', resolve, { times: 1 }));
  await at.press('Create');
  await at.dialog.locator('[aria-busy=true]').waitFor();
  await at.page.keyboard.press('Escape');
  await (await held).continue();
  const shop = site.service.as(await revealed(at));
  const ask = async () => (await shop.post('/v1/check', { user: 'admin', permission: 'NONE' })).status;
  expect(await ask()).toBe(200);
  await act(at, ['Shop', 'Revoke'], {}, 'Revoke');
  expect(await ask()).toBe(401);

  await at.open('/profile');
  await at.press('New API key');
  await at.fill({ Name: 'Laptop' });
  await at.press('Create');
  expect((await site.service.as(await revealed(at)).ok.get('/v1/me')).username).toBe('admin');
  await act(at, 'New configuration', { Name: 'Map', 'Content, as JSON': '{"zoom": 1}' }, 'Save');
  await act(at, ['Map', 'Edit'], { 'Content, as JSON': '{"zoom": 2}' }, 'Save');
  expect((await site.admin.configurations.get('Map')).content).toEqual({ zoom: 2 });
  await at.follow('Zones');
  await at.follow('Zone1');
  await act(at, 'Use one here', { 'Saved configuration': 'Map' }, 'Use it');
  expect(await namesIn(site.admin.configurations.listAttached(HOME, 'Zone1'))).toEqual(['Map']);
});

it("shows a webhook's deliveries failing and recovering", async () => {
  let status = 500;
  const receiver = createServer((_request, response) => response.writeHead(status).end()).listen(0, '127.0.0.1');
  await once(receiver, 'listening');
  const url = `http://127.0.0.1:${receiver.address().port}/hooks`;
  try {
    const at = await site.signedIn('admin');
    await at.follow('Webhooks');
    await at.press('New webhook');
    await at.fill({ URL: url });
    await at.press('Create');
    expect(await revealed(at)).toMatch(/^whsec_/);
    await site.admin.zones.create(HOME, { name: 'Watched' });
    await at.sees('Retrying');
    await at.sees(/failures?: .*500/);
    status = 204;
    await act(at, [url, 'Send a test'], {}, 'Send a test');
    await at.sees('Active');
    await act(at, [url, 'Delete'], {}, 'Delete');
    await at.sees('No webhooks yet.');
  } finally {
    receiver.close();
  }
});
