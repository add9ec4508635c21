// An installation with one of everything, and a walk through every page and kind of dialog of its console.

/** `name` may change each name and each free text. */
export async function furnish(admin, { password, webhookUrl, name = (text) => text }) {
  const [newYork, london] = [name('New York'), name('London')];
  await admin.organizations.update('Organization1', { name: newYork });
  await admin.organizations.create({ name: london });
  const networks = { known: ['10.1.0.0/16', '2001:db8::/48'], internal: ['10.0.0.0/8'], avoid: ['10.1.9.0/24'] };
  const campus = name('Campus');
  const zone = await admin.zones.create(newYork, { name: campus, description: name('Head office'), networks });
  const remoteSystem = name('Scout1');
  await admin.remoteSystems.create({ name: remoteSystem, kind: 'scout', address: 'scout1.example.com' });
  const settings = { methods: ['host', 'port'], networks: { target: ['10.1.0.0/16'] }, remoteSystem };
  const collector = await admin.collectors.create(newYork, campus, { name: name('Hourly'), ...settings });
  const [permission, role] = [name('EXPORT_REPORTS'), name('Analyst')];
  await admin.permissions.create({ name: permission, description: name('Download reports') });
  await admin.roles.create({ name: role, permissions: [permission, 'VIEW_ZONE'] });
  await admin.operations.set(name('reports.export'), { permission });

  const add = (username, fullName, ...grants) =>
    admin.users.create({ username, fullName: name(fullName), email: `${username}@example.com`, grants });
  const inNewYork = (held, expiresAt) => ({ organization: newYork, role: held, expiresAt });
  const maria = await add('maria', 'Maria Alvarez', inNewYork('Manager'), inNewYork(role));
  await add('kenji', 'Kenji Sato', { organization: london, role: 'Manager' }, inNewYork('Viewer'));
  await add('ada', 'Ada Okafor', inNewYork(role), inNewYork('Viewer', '2099-03-31T16:00:00Z'));
  await add('sam', 'Sam Lindqvist', inNewYork('SysAdmin'));
  await add('lee', 'Lee Novak', inNewYork('PortalUser'));
  await admin.users.setPassword('maria', { password });
  await admin.apiKeys.create('admin', { name: name('Laptop') });
  await admin.serviceKeys.create({ name: name('Shop'), scopes: ['check', 'events'] });
  await admin.configurations.save(name('Map'), { title: name('Backbone') });
  await admin.configurations.attach(newYork, campus, name('Map'));
  await admin.webhooks.create({ url: webhookUrl, organization: newYork, types: ['zonewarden.role.*'] });
  await admin.members.grant(newYork, 'lee', 'Viewer');
  const { id } = await admin.organizations.get(newYork);
  return { name, newYork, campus, role, permission, id, zone, collector, maria };
}

/** The stops, each with its address and what to do there. */
export function stopsOf({ name, newYork, campus, role, permission, id, zone, collector, maria }) {
  const access = `/organizations/${id}/access`;
  const zonePage = `/organizations/${id}/zones/${zone.id}`;
  const ask = (user) => `/explorer?${new URLSearchParams({ user, permission, organization: newYork, zone: campus })}`;
  const pressing = (label) => (at) => at.press(label);
  const uploading = (text) => async (at) => {
    await at.page
      .getByLabel('CSV file')
      .setInputFiles({ name: 'people.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await at.page.getByRole('group', { name: /^Each / }).waitFor();
  };
  const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
  return [
    ['access', access],
    ['revoke', access, (at) => at.named('checkbox', `${role} for ada`).click()],
    ['new-user', access, pressing('New user')],
    ['time-control', access, pressing('Look into the past')],
    [
      'switcher',
      access,
      async (at) => {
        if (await at.named('button', 'Menu').isVisible()) await at.press('Menu');
        await at.press(`Organization: ${newYork}`);
      },
    ],
    ['past', `${access}?at=${maria.revision}`],
    ['zones', `/organizations/${id}/zones`],
    ['zone', zonePage],
    ['edit-zone', zonePage, pressing('Edit')],
    ['collector', `${zonePage}/collectors/${collector.id}`],
    ['edit-collector', `${zonePage}/collectors/${collector.id}`, pressing('Edit')],
    ['users', '/users'],
    ['user', `/users/${maria.id}`],
    ['organizations', '/organizations'],
    ['refusal', '/organizations', (at) => at.choose(newYork, 'Delete')],
    ['import-plan', '/import', uploading(`username,organization,role\nann,${quoted(newYork)},${quoted(role)}\n`)],
    ['import-errors', '/import', uploading(`username,organization\nann,${quoted(name('Paris'))}\n7,\n`)],
    ['allowed', ask('ada')],
    ['denied', ask('kenji')],
    ['audit', '/audit', (at) => at.page.locator('summary', { hasText: 'to lee' }).first().click()],
    ['roles', '/roles'],
    ['edit-role', '/roles', (at) => at.choose(role, 'Edit')],
    ['operations', `/operations?search=${encodeURIComponent(name('reports.export').slice(0, 1))}`],
    ['remote-systems', '/remote-systems'],
    ['webhooks', '/webhooks'],
    ['service-keys', '/service-keys'],
    [
      'new-key',
      '/service-keys',
      async (at) => {
        await at.press('New service key');
        await at.fill({ Name: name('Billing') });
        await at.press('Create');
        await at.sees('never shown again');
      },
    ],
    ['profile', '/profile', pressing('Account of admin')],
    ['not-found', '/users/nobody'],
  ].map(([title, address, act]) => ({
    title,
    async visit(at) {
      await at.open(address);
      await act?.(at);
      await at.settled();
    },
  }));
}
