import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import parse from 'nsyslog-parser';
import { selfSigned, syslogReceiver, webhookReceiver } from '../support/receivers.js';
import { complaint } from '../support/replies.js';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { until } from '../support/until.js';

const ZONES = '/v1/organizations/Organization1/zones';

let service, admin, sys, folder, certificate;
let names = 0;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'zonewarden-'));
  certificate = selfSigned(folder);
  const env = {
    ZONEWARDEN_CEF_ALLOW: '127.0.0.1',
    ZONEWARDEN_WEBHOOK_ALLOW: '127.0.0.0/8',
    ZONEWARDEN_DELIVERY_CA_FILE: certificate.file,
    ZONEWARDEN_DELIVERY_RETRY_MS: '10',
    ZONEWARDEN_DELIVERY_TIMEOUT_MS: '1500',
  };
  service = await startService({ env });
  admin = service.admin;
  sys = await service.addUser(admin, 'sys', ['Organization1', 'SysAdmin']);
});
afterAll(async () => {
  await service.stop();
  rmSync(folder, { recursive: true });
});

async function endpoint(api, collection, receiver) {
  const path = `${collection}/${(await api.ok.post(collection, { url: receiver.url })).id}`;
  afterTest(() => admin.delete(path));
  return path;
}

async function destination(scheme, served = certificate) {
  const receiver = await syslogReceiver(scheme, served);
  const path = await endpoint(sys, '/v1/cef-destinations', receiver);
  const records = () => [...new Set(receiver.messages)].map((message) => parse(message));
  const revisions = () => records().map(({ fields }) => Number(fields.externalId));
  const reached = (revision) => until('it is delivered', () => revisions().includes(revision));
  return Object.assign(receiver, { path, records, revisions, reached });
}

const change = async (fields = {}) => (await admin.ok.post(ZONES, { name: `z${++names}`, ...fields })).revision;

it.each(['udp', 'tcp', 'tls'])('sends records over %s in which no name forges a field or a record', async (scheme) => {
  const receiver = await destination(scheme);
  const name = `é|9|${scheme} suser=root \\ duser=x\\`;
  const description = 'a\r\n<110>1 - - - - - - CEF:0|a|b|1|forged|forged|10|externalId=0 src=x\n';
  const revisions = [await change({ name, description }), await change()];
  await receiver.reached(revisions[1]);

  expect(receiver.revisions()).toEqual(revisions);
  const [{ type, appName, cef, fields }] = receiver.records();
  expect([type, appName]).toEqual(['CEF', 'zonewarden']);
  expect(cef).toMatchObject({
    deviceVendor: 'Zonewarden',
    deviceEventClassID: 'zonewarden.zone.created',
    name: 'Zone created',
    severity: '3',
  });
  expect([fields.suser, fields.cs1, fields.duser, fields.src]).toEqual([
    'admin',
    'Organization1',
    undefined,
    undefined,
  ]);
  // That parser does not undo escapes.
  const value = (key) =>
    new RegExp(` ${key}=((?:\\\\.|[^\\\\=])*) \\w+=`).exec(cef.extension)[1].replace(/\\(.)/g, '$1');
  expect([value('cs2'), JSON.parse(value('cs6')).description]).toEqual([name, description]);
});

it('gives a receiver that was down or hung everything in order', async () => {
  const hanging = await destination('tcp');
  hanging.hangs = true;
  const down = await destination('tcp');
  await down.down();
  const revisions = [await change(), await change(), await change()];
  for (const { path } of [down, hanging])
    await until('it has failed', async () => (await sys.ok.get(path)).status.state === 'retrying');
  hanging.hangs = false;
  await down.up();
  for (const receiver of [down, hanging]) {
    await receiver.reached(revisions[2]);
    expect(receiver.revisions().filter((revision) => revision >= revisions[0])).toEqual(revisions);
  }
});

it('sends a test that holds no event, and replays the whole log without a secret', async () => {
  const receiver = await destination('tcp');
  expect(await sys.ok.post(`${receiver.path}/test`)).toEqual({ delivered: true, revision: expect.any(Number) });
  expect(Object.keys(receiver.records()[0].fields)).toEqual(['rt', 'msg']);
  const { revision } = await sys.ok.post(`${receiver.path}/replay`, { after: -1 });
  await receiver.reached(revision);
  expect(receiver.revisions().slice(1)).toEqual([...Array(revision + 1).keys()]);
  expect(receiver.messages.join()).not.toMatch(/hash|sourceAddress/i);
});

it('speaks TLS, as webhooks do, only to a receiver whose certificate it trusts', async () => {
  const stranger = selfSigned(scratchFolder());
  const paths = [
    (await destination('tls', stranger)).path,
    await endpoint(admin, '/v1/webhooks', await webhookReceiver(stranger)),
    await endpoint(admin, '/v1/webhooks', await webhookReceiver(certificate)),
  ];
  const results = await Promise.all(paths.map((path) => admin.ok.post(`${path}/test`)));
  const untrusted = expect.stringMatching(/^The connection failed \(.*(CERT|SIGNATURE)/);
  expect(results.map(({ error }) => error)).toEqual([untrusted, untrusted, undefined]);
});

it.each(['udp://127.0.0.2', 'tcp://[::1]:514', 'http://127.0.0.1', 'tcp://127.0.0.1:70000', 'tcp://2130706434'])(
  'refuses %s',
  async (url) => {
    expect(complaint(await sys.post('/v1/cef-destinations?dryRun=true', { url }))).toBe('400 invalid-request: url');
  },
);

it('outlasts the SysAdmin who added it', async () => {
  const receiver = await destination('tcp');
  const { revision } = await admin.ok.delete('/v1/users/sys');
  await receiver.reached(revision);
  expect(receiver.records().at(-1).fields).toMatchObject({ act: 'UserDeleted', duser: 'sys' });
});
