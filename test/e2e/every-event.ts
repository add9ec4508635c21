import { once } from 'node:events';
import { createServer } from 'node:http';
import { readSettings, recover } from '#server';
import { HOUR } from '../support/clock.js';
import { rebuilt } from '../support/rebuilt.js';
import { afterTest } from '../support/scratch.js';
import { SECRET } from '../support/stored-events.js';
import { PASSWORD } from '../support/stores.js';

const OTHER_PASSWORD = 'another long passphrase';

export const EVERY_EVENT_ENV = {
  ZONEWARDEN_SECRET: SECRET,
  ZONEWARDEN_REFUSALS_PER_MINUTE: '60',
  ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1/32',
  ZONEWARDEN_CEF_ALLOW: '127.0.0.1/32',
};

/**
 * Causes every type of event, in a new organization where the type has one. Every name that it gives starts with
 * `word`. Gives the passwords, tokens and personal data that it used.
 */
export async function causeEveryEvent(service, clock, word) {
  const { admin } = service;
  const secrets = [PASSWORD, OTHER_PASSWORD, admin.token];
  const hidden = (text) => secrets[secrets.push(text) - 1];
  /** Creates it, changes it in each way, and deletes it. */
  async function life(list, fields, ...steps) {
    const { id, token, secret } = await admin.ok.post(list, fields);
    secrets.push(...[token, secret].filter(Boolean));
    const path = `${list}/${/keys|webhooks|cef/.test(list) ? id : `id:${id}`}`;
    for (const step of steps) await (typeof step === 'function' ? step(path) : admin.ok.patch(path, step));
    await admin.ok.delete(path);
    return path;
  }
  const [named, renamed] = [{ name: `${word}A` }, { name: `${word}B` }];
  const home = `/v1/organizations/${word}`;
  const zone = `${home}/zones/${word}Zone`;
  await admin.ok.post('/v1/organizations', { name: word });
  await admin.ok.post(`${home}/zones`, { name: `${word}Zone` });

  await life('/v1/organizations', named, renamed, () =>
    life(`${home}/zones`, named, { ...renamed, description: word }, async (path) => {
      await admin.ok.patch(path, { organization: renamed.name });
      await admin.ok.patch(path.replace(word, renamed.name), { organization: word });
    }),
  );
  await life('/v1/remote-systems', { ...named, kind: 'scout', address: '192.0.2.1' }, { ...renamed, kind: 'portal' });
  await life(`${zone}/collectors`, named, { ...renamed, enabled: false });
  await life('/v1/permissions', { name: word.toUpperCase() });
  await life('/v1/roles', { ...named, permissions: ['VIEW_ZONE'] }, { ...renamed, permissions: ['MANAGE_ZONES'] });
  await life('/v1/service-keys', { ...named, scopes: ['check'] });
  for (const permission of ['NO_ACCESS', 'VIEW_ZONE']) {
    for (const name of [word, 'zonewarden.getZone']) await admin.ok.put(`/v1/operations/${name}`, { permission });
  }
  await admin.ok.delete(`/v1/operations/${word}`);

  const username = `${word}User`;
  const grant = `${home}/members/${username}/roles/Viewer`;
  const profile = { fullName: hidden('Ada Lovelace'), email: hidden('ada@example.com') };
  const account = { username, password: PASSWORD, temporary: false, grants: [{ organization: word, role: 'Viewer' }] };
  async function actAsUser() {
    await service.anonymous.post('/v1/sessions', { username, password: hidden('not the right passphrase') });
    const user = await service.signIn(username);
    hidden(user.token);
    await user.post('/v1/organizations', named);
    await user.ok.put('/v1/me/password', { currentPassword: PASSWORD, newPassword: OTHER_PASSWORD });
    const key = await user.ok.post(`/v1/users/${username}/keys`, named);
    hidden(key.token);
    await user.ok.delete(`/v1/users/${username}/keys/${key.id}`);
    const saved = `configurations/${hidden('private-layout')}`;
    const { version } = await user.ok.put(`/v1/me/${saved}`, { content: hidden('first content') });
    await user.ok.put(`/v1/me/${saved}`, { content: hidden('second content') }, { 'if-match': `"${version}"` });
    await user.ok.put(`${zone}/${saved}`);
    await user.ok.delete(`${zone}/${saved}`);
    await user.ok.delete(`/v1/me/${saved}`);
    await user.ok.delete('/v1/sessions/current');
  }
  async function changeRights(path) {
    await admin.ok.put(grant, { expiresAt: clock.in(HOUR) });
    clock.advance(HOUR);
    await admin.ok.put(grant);
    await admin.ok.put(`${path}/superuser`);
    hidden((await recover(readSettings({ ...service.stores.env, ...EVERY_EVENT_ENV }), username, false)).password);
    await admin.ok.delete(`${path}/superuser`);
    await admin.ok.delete(`${home}/members/${username}`);
  }
  const edits = [{ home: word }, { home: null }, { home: word }, { enabled: false }, { enabled: true }];
  const user = await life('/v1/users', { ...account, ...profile }, actAsUser, changeRights, ...edits, {
    username: word,
  });
  await admin.ok.post(`${user}/erasure`);

  const receiver = createServer((request, response) => response.end());
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => receiver.close().closeAllConnections());
  const address = `127.0.0.1:${receiver.address().port}`;
  const url = `http://user:${hidden('url-password')}@${address}/${hidden('url-path')}?${hidden('url-query')}`;
  const replay = async (path) => admin.ok.post(`${path}/replay`, { after: (await admin.ok.get('/v1/events')).head });
  const rotate = async (path) => hidden((await admin.ok.post(`${path}/rotation`)).secret);
  const switches = [{ url: `${url}2` }, { enabled: false }, { enabled: true }];
  await life('/v1/webhooks', { url, organization: word }, ...switches, rotate, replay);
  await life('/v1/cef-destinations', { url: `tcp://${address}`, enabled: false }, { url: `tls://${address}` }, replay);

  await admin.ok.post('/v1/system/rebuild');
  await rebuilt(admin);
  return secrets;
}
