import { readSettings, recover } from '#server';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

let service, settings;
beforeAll(async () => {
  service = await startService();
  settings = readSettings(service.stores.env);
});
afterAll(() => service.stop());

const signIn = (username, password) => service.anonymous.post('/v1/sessions', { username, password });

it('refuses anyone but a superuser, and names those there are', async () => {
  await expect(recover(settings, 'manager', false)).rejects.toThrow(
    'There is no superuser "manager". The superusers are: admin.',
  );
});

it('refuses a wrong secret', async () => {
  const wrong = readSettings({ ...service.stores.env, ZONEWARDEN_SECRET: 'not the secret of this installation' });
  await expect(recover(wrong, 'admin', false)).rejects.toThrow('The secret is not the one');
});

it('refuses stores that hold no installation', async () => {
  const elsewhere = { ZONEWARDEN_DATA_DIR: `${service.stores.dataDir}/none`, ZONEWARDEN_STREAM: 'nothing_here' };
  await expect(recover(readSettings({ ...service.stores.env, ...elsewhere }), 'admin', false)).rejects.toThrow(
    "Give this command the server's ZONEWARDEN_ settings.",
  );
});

it('changes nothing in a dry run', async () => {
  const { revision } = await service.admin.ok.get('/v1/me');
  expect(await recover(settings, 'admin', true)).toEqual({ revision });
  expect((await service.admin.ok.get('/v1/me?consistency=full')).revision).toBe(revision);
});

it('lets a disabled superuser back in beside a running server, and records it', async () => {
  const { admin } = service;
  await service.addUser(admin, 'root');
  await admin.ok.put('/v1/users/root/superuser');
  const before = (await admin.ok.patch('/v1/users/root', { enabled: false })).revision;

  const { password } = await recover(settings, 'ROOT', false);
  const store = await service.stores.openEventStore();
  const recorded = await store.log.read(before + 1, 10);
  await store.close();
  expect(recorded.map(({ type, metadata }) => [type, JSON.parse(metadata).actor])).toEqual([
    ['AccessRecovered', null],
    ['PasswordSet', null],
    ['UserEnabled', null],
  ]);
  expect((await signIn('root', PASSWORD)).status).toBe(401);
  expect((await signIn('root', password)).body.mustChangePassword).toBe(true);
});
