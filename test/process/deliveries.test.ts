import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { backUp, readSettings, restore } from '#server';
import { syslogReceiver, webhookReceiver } from '../support/receivers.js';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { startService } from '../support/service.js';

const SECRET = 'a secret of thirty-two characters';
const env = { ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.1', ZONEWARDEN_CEF_ALLOW: '127.0.0.1', ZONEWARDEN_SECRET: SECRET };

let service, admin;
beforeEach(async () => {
  service = await startService({ env });
  admin = service.admin;
  afterTest(() => service.stop());
});

function zonewarden(...words) {
  const settings = { ZONEWARDEN_URL: service.url, ZONEWARDEN_TOKEN: admin.token, HOME: scratchFolder() };
  return new Promise((resolve) => {
    execFile(process.execPath, ['dist/apps/cli/src/main.js', ...words], { env: settings }, (error, stdout) =>
      resolve({ code: error?.code ?? 0, stdout }),
    );
  });
}

it('manages a webhook from the command line', async () => {
  const receiver = await webhookReceiver();
  const created = await zonewarden(
    'webhook',
    'create',
    receiver.url,
    '--org',
    'Organization1',
    '--types',
    'zonewarden.zone.*',
  );
  expect(created).toEqual({ code: 0, stdout: expect.stringMatching(/^whsec_\S+\n$/) });
  const [{ id }] = JSON.parse((await zonewarden('webhook', 'list', '--json')).stdout);
  await zonewarden('webhook', 'edit', id, '--to', `${receiver.url}/2`, '--types', '');
  await zonewarden('webhook', 'replay', id, '--after', '-1');
  const { revision } = JSON.parse((await zonewarden('webhook', 'rotate', id, '--json')).stdout);
  await receiver.reached(revision);
  expect(receiver.events.map(({ type }) => type)).toContain('zonewarden.organization.created');
  await zonewarden('webhook', 'disable', id);
  expect((await zonewarden('webhook', 'view', id)).stdout).toMatch(/hook\/2\n[^]*State:\s+disabled/);
});

it('tells by its exit code whether a CEF test arrived', async () => {
  const receiver = await syslogReceiver('tcp');
  const { id } = JSON.parse((await zonewarden('cef', 'create', receiver.url, '--json')).stdout);
  expect(await zonewarden('cef', 'test', id)).toEqual({ code: 0, stdout: 'Delivered.\n' });
  await receiver.down();
  expect((await zonewarden('cef', 'test', id)).code).toBe(1);
});

it("goes on from the backup's last event after a restore", async () => {
  const receiver = await webhookReceiver();
  await admin.ok.post('/v1/webhooks', { url: receiver.url });
  const change = async (name) => (await admin.ok.post('/v1/organizations', { name })).revision;
  const before = await change('Before');
  await receiver.reached(before);

  const file = join(scratchFolder(), 'backup');
  const restored = { ZONEWARDEN_DATA_DIR: join(service.stores.dataDir, 'restored') };
  const onProgress = () => undefined;
  async function meanwhile() {
    await backUp(readSettings({ ...service.stores.env, ...env }), file, onProgress);
    await restore(readSettings({ ...env, ...restored }), file, { dryRun: false, keepSecret: false, onProgress });
  }
  await service.restart({ meanwhile, env: restored });
  const after = await change('After');
  await receiver.reached(after);
  expect(receiver.revisions()).toEqual([before, after]);
});
