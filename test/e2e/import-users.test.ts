import http from 'node:http';
import iconv from 'iconv-lite';
import { Zonewarden } from '#client';
import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

const IMPORT = '/v1/import/users';
const HEADER = 'username,full name,email,organization,role';
const lines = (...all) => all.map((line) => `${line}\n`).join('');

let service, admin, manager;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'boss', ['New York', 'Manager']);
});

const exported = async (api, prefix) =>
  (await api.ok.get('/v1/export/users')).split('\n').filter((row) => row.startsWith(prefix));
async function errorsOf(api, file) {
  const head = await headOf(service);
  const reply = await api.post(IMPORT, file);
  expect([outcome(reply), await headOf(service)]).toEqual(['400 invalid-request', head]);
  return reply.body.errors.map(({ line, field }) => `${line} ${field}`);
}

it('plans, imports at once, and then has nothing to do', async () => {
  const file = lines(HEADER, 'a1,Ann,ann@example.com,Oslo,Viewer', 'A1,,,London,');
  const route = `${IMPORT}?createOrganizations=true`;
  const revision = await headOf(service);
  const counts = { OrganizationCreated: 1, UserCreated: 1, MemberAdded: 2, RoleGranted: 1, UserProfileChanged: 1 };
  const summary = { atomic: true, batches: 1, changes: 6, counts, notes: [] };
  expect(await admin.ok.post(`${route}&dryRun=true`, file)).toEqual({
    ...summary,
    revision,
    dryRun: true,
    plan: [
      { line: 2, change: 'OrganizationCreated', subject: 'Oslo' },
      { line: 2, change: 'UserCreated', subject: 'a1' },
      { line: 2, change: 'MemberAdded', subject: 'a1 in Oslo' },
      { line: 2, change: 'RoleGranted', subject: 'a1 as Viewer in Oslo' },
      { line: 2, change: 'UserProfileChanged', subject: 'a1' },
      { line: 3, change: 'MemberAdded', subject: 'a1 in London' },
    ],
  });
  expect(await admin.ok.post(route, file)).toEqual({ ...summary, revision: revision + 6 });
  await service.restart();
  expect(await admin.ok.post(route, file)).toEqual({
    ...summary,
    revision: revision + 6,
    batches: 0,
    changes: 0,
    counts: {},
  });
  expect(await exported(admin, 'a1')).toEqual(['a1,Ann,ann@example.com,Oslo,Viewer', 'a1,Ann,ann@example.com,London,']);
});

it('names every error by its line, and writes nothing', async () => {
  const rows = [
    'b1,Bo,,London,Viewer',
    '-b,,,,',
    'b2,"two\nlines",,,',
    'b3,,no,,',
    '',
    'b4,,,Paris,',
    'b5,,,London,Chef',
  ];
  const file = lines(HEADER, ...rows, 'b6,,,,Viewer', 'b1,Bob,,,', 'b7,,,,,extra', 'b8,"open');
  expect(await errorsOf(admin, file.replace('b8,"open\n', ''))).toEqual([
    '3 username',
    '4 fullName',
    '6 email',
    '8 organization',
    '9 role',
    '10 organization',
    '11 fullName',
    '12 row',
  ]);
  expect((await errorsOf(admin, file)).at(-1)).toBe('13 file');
  expect(await errorsOf(admin, lines('username,superuser', 'b1,true'))).toEqual(['1 superuser']);
  expect(await errorsOf(admin, '')).toEqual(['1 username']);
});

it('holds each row to the rules, as the caller', async () => {
  const file = lines(
    HEADER,
    'c1,,,London,Viewer',
    'c2,,,New York,SysAdmin',
    'admin,Mine,,New York,Viewer',
    'c3,,,,',
    'manager,,,,',
  );
  expect(await errorsOf(manager, file)).toEqual(['2 organization', '3 role', '4 fullName', '5 username', '6 username']);
  await manager.ok.post(IMPORT, lines(HEADER, 'c4,Cy,,,', 'c4,,,New York,Viewer', 'manager,,,New York,Viewer'));
  expect(await manager.ok.get('/v1/export/users')).toBe(
    lines(HEADER, 'boss,,,New York,Manager', 'c4,Cy,,New York,Viewer', 'manager,,,New York,Viewer'),
  );
  await admin.ok.put('/v1/operations/zonewarden.createUser', { permission: 'NO_ACCESS' });
  expect(await errorsOf(admin, lines('username', 'c5'))).toEqual(['2 username']);
  await admin.ok.put('/v1/operations/zonewarden.createUser', { permission: 'MANAGE_USERS' });
});

const SAMPLE = lines(HEADER, 'NAME,Zoë Müller,,London,Viewer');
it.each([
  ['bom', (text) => `\ufeff${text}`],
  ['utf16', (text) => iconv.encode(text, 'utf-16le', { addBOM: true })],
  ['utf16-unmarked', (text) => iconv.encode(text, 'utf-16be')],
  ['windows-1252', (text) => iconv.encode(text, 'windows-1252')],
  ['extra-column', (text) => text.replace('role', 'role,Phone').replace('Viewer', 'Viewer,555')],
  ['tabs', (text) => text.replaceAll(',', '\t').replaceAll('\n', '\r')],
  ['sep', (text) => `sep=;\r\n${text.replaceAll(',', ' ; ')};;;;\r\n`],
  ['title', (text) => `Users, by name\n\n${text.replace(HEADER, '"User Name",Display_Name,E-Mail,Organisation,ROLE')}`],
])('reads a file saved with %s', async (name, save) => {
  await admin.ok.post(IMPORT, save(SAMPLE.replace('NAME', `d.${name}`)), { 'content-type': 'whatever' });
  expect(await exported(admin, `d.${name},`)).toEqual([`d.${name},Zoë Müller,,London,Viewer`]);
});

it('exports no formula, and loses neither an expiry nor a profile on the way back', async () => {
  await admin.ok.post('/v1/users', { username: 'e1', fullName: '=1+1' });
  await admin.ok.post('/v1/users', { username: 'e2', fullName: "'@a;b;=c; '+d" });
  await admin.ok.put(`${NEW_YORK}/members/e1/roles/Viewer`, { expiresAt: '2999-01-01T00:00:00Z' });
  expect(await exported(admin, 'e')).toEqual([
    "e1,'=1+1,,New York,Viewer,2999-01-01T00:00:00.000Z",
    `e2,"''@a;b;'=c; ''+d",,,,`,
  ]);
  for (const file of [await admin.ok.get('/v1/export/users'), lines(HEADER, 'e1,,,New York,Viewer')]) {
    expect((await admin.ok.post(IMPORT, file)).changes).toBe(0);
  }
});

it('refuses a file whose rows or header are in doubt', async () => {
  expect(await errorsOf(admin, lines('username,notes', 'q1,"temp', 'q2,x', 'q3,screen 27"', 'q4,'))).toEqual(['2 row']);
  expect(await errorsOf(admin, lines('User', 'username', 'q1'))).toEqual(['1 username']);
});

it('takes a repeated header in another spelling for no user', async () => {
  const file = lines('username,full name', 'h1,', 'Username,Full Name', 'h2,');
  expect((await admin.ok.post(`${IMPORT}?dryRun=true`, file)).counts).toEqual({ UserCreated: 2 });
});

it("lets nobody upload on the strength of another command's idempotency key", async () => {
  const nobody = await service.addUser(admin, 'nobody');
  const key = { 'idempotency-key': 'used' };
  await nobody.ok.post('/v1/users/nobody/keys', { name: 'mine' }, key);
  expect(outcome(await nobody.post(IMPORT, lines('username', 'n1'), key))).toBe('403 forbidden');
});

it('tells a hidden zone from a missing one by no error, and prunes by no bare key', async () => {
  const operator = await service.addUser(admin, 'operator', ['London', 'SysAdmin'], ['New York', 'Manager']);
  await admin.ok.post('/v1/organizations/London/zones', { name: 'Secret' });
  const tried = async (api, text) =>
    (await api.post('/v1/import/configuration?prune=true&dryRun=true', `formatVersion: 1\n${text}`)).body.errors;
  const naming = (name) => tried(operator, `organizations: [{name: London, zones: [{name: ${name}}]}]`);
  expect(await naming('Secret')).toEqual(await naming('Missing'));
  expect(await tried(admin, 'users:')).toMatchObject([{ field: 'users' }]);
});

it('answers a retry as it did at first, and refuses the key for another file', async () => {
  const send = (name) => admin.post(IMPORT, lines('username', name), { 'idempotency-key': 'once' });
  const first = await send('f1');
  await admin.ok.delete('/v1/users/f1');
  await service.restart();
  expect((await send('f1')).body).toEqual(first.body);
  expect([outcome(await send('f2')), await exported(admin, 'f')]).toEqual(['422 idempotency-key-reused', []]);
});

it('goes in batches with progress, and skips the rows that are in already', async () => {
  const { transfer } = new Zonewarden({ url: service.url, token: admin.token });
  const file = lines(HEADER, ...Array.from({ length: 1000 }, (_, n) => `g${n},,,London,Viewer`));
  const planned = await transfer.importUsers(file, { dryRun: true });
  expect([planned.atomic, planned.changes]).toEqual([false, 3000]);
  await transfer.importUsers(lines(...file.split('\n').slice(0, 11)));
  const phases = new Set();
  const { atomic, changes } = await transfer.importUsers(file, { onProgress: ({ phase }) => phases.add(phase) });
  expect([atomic, changes, [...phases].at(-1)]).toEqual([false, 2970, 'writing']);
  await expect(transfer.importUsers(`${file}-,,,,\n`)).rejects.toMatchObject({ errors: [{ line: 1002 }] });
});

it('judges the caller, the size and its load before the file is sent', async () => {
  const requests = [];
  const announce = (token, length) =>
    new Promise((resolve) => {
      const headers = { authorization: `Bearer ${token}`, 'content-length': length };
      const request = http.request(service.url + IMPORT, { method: 'POST', headers, agent: false }, ({ statusCode }) =>
        resolve(statusCode),
      );
      request.on('error', () => undefined).flushHeaders();
      requests.push(request);
    });
  expect(await announce('nonsense', 1000)).toBe(401);
  expect(await announce(admin.token, 64 * 2 ** 20 + 1)).toBe(413);
  expect(await Promise.race([1, 2, 3].map(() => announce(admin.token, 1000)))).toBe(429);
  for (const request of requests) request.destroy();
});
