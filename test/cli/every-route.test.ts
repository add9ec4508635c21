import { isForGateways, shapeOf } from '../support/api-description.js';
import { PASSWORD } from '../support/stores.js';
import { failed, printed, useTerminal } from './terminal.js';

// The cases build on each other. The last one holds the server's log against its API description.

const terminal = useTerminal({ settings: { ZONEWARDEN_LOG_LEVEL: 'debug' } });
const { run, ok, json } = terminal;

// By the tests of import, export, `events`, `webhook` and `cef`.
const COVERED_ELSEWHERE = /^\w+ \/v1\/(import|export|events|webhooks|cef-destinations)\b/;

async function says(line, ...lines) {
  expect(await run(line)).toEqual(printed(...lines));
}

/** A `view`, less the id and the version, which differ from run to run. */
async function shows(line, ...lines) {
  expect((await ok(line)).replace(/^(Id|Version): .*\n/gm, '')).toBe(printed(...lines).stdout);
}

it('manages organizations', async () => {
  await says('organization create Paris', 'Created organization Paris.');
  await says('org edit paris --name London', 'Renamed organization paris to London.');
  await shows('org view london', 'Name:     London', 'Default:  no');
  await ok('org create Rome');
  await says('org delete Rome -y', 'Deleted organization Rome.');
  expect((await json('org ls')).map(({ name }) => name)).toEqual(['Organization1', 'London']);
});

it('audits', async () => {
  const { id } = await json('user create passer-by');
  const { revision } = await json('user delete passer-by -y');
  expect((await json(`audit replay --to ${revision - 1}`)).users.map(({ username }) => username)).toEqual([
    'admin',
    'manager',
    'passer-by',
  ]);
  expect((await json('audit list --user passer-by')).map(({ type }) => type)).toEqual(['UserDeleted', 'UserCreated']);
  expect(await ok('audit export --user passer-by')).toContain('admin deleted the user passer-by.');
  expect(await json(`audit diff ${revision - 1} ${revision}`)).toEqual([]);
  expect(await json('audit review London')).toEqual([]);
  await ok(`user erase id:${id} -y`);
});

it('manages users', async () => {
  await says(
    'user create ad --organization London --role Viewer --email a@example.com',
    'Created user ad, with no password yet.',
  );
  await says('user edit ad --username ada --full-name "Ada L" --email ""', 'Edited user ada.');
  await says('user disable ada', 'ada is disabled.');
  await says(
    'user list --search ADA',
    'USERNAME  FULL NAME  EMAIL  HOME    ENABLED  SUPERUSER',
    'ada       Ada L      -      London  no       no',
  );
  await says('user enable ada', 'ada is enabled.');
  expect(await run('user password set ada --password-stdin', { input: PASSWORD })).toEqual(
    printed('Set the password of ada, who must change it at the next sign-in.'),
  );
  await says('user superuser grant ada', 'ada is a superuser.');
  await says('user superuser revoke ada -y', 'ada is not a superuser.');
  await shows(
    'user view ada',
    'Username:         ada',
    'Full name:        Ada L',
    'Email:            -',
    'Enabled:          yes',
    'Superuser:        no',
    'Password:         temporary',
    'Home:             London',
    'Roles in London:  Viewer',
  );
  await says('user delete manager -y', 'Deleted user manager.');
  expect((await json('user list --limit 1')).map(({ username }) => username)).toEqual(['admin']);
});

it('manages members and grants', async () => {
  const until = 'until 2999-01-01T00:00:00.000Z';
  await says('org member add Organization1 ada', 'ada is a member of Organization1.');
  await says(
    'role grant ada Manager Organization1 --expires 2999-01-01',
    'ada holds Manager in Organization1 until 2999-01-01T00:00:00Z.',
  );
  await says(
    'org member list Organization1',
    'USERNAME  GUEST  ROLES',
    'admin     no     SysAdmin',
    `ada       yes    Manager ${until}`,
  );
  await says('role revoke ada Manager Organization1', 'ada does not hold Manager in Organization1.');
  await shows('org member view Organization1 ada', 'Username:  ada', 'Guest:     yes', 'Roles:     -');
  await says('org member remove Organization1 ada -y', 'ada is not a member of Organization1.');
});

it('manages zones', async () => {
  await says(
    'zone create Organization1/A/B --known 10.0.0.0/8,::1 --known 192.0.2.0/24 --avoid 10.9.0.0/16',
    'Created zone Organization1/A/B.',
  );
  await says('zone move Organization1/A/B London', 'Moved zone Organization1/A/B to London.');
  await says('zone edit London/A/B --name Lab --description Tests --avoid ""', 'Edited zone London/A/B.');
  const { id, networks } = await json('zone view London/Lab');
  expect(networks).toEqual({ known: ['10.0.0.0/8', '::1', '192.0.2.0/24'], eligible: [], internal: [], avoid: [] });
  expect((await json(`zone view id:${id}`)).name).toBe('Lab');
  await says('zone list London', 'ZONE        DEFAULT  DESCRIPTION', 'London/Lab  no       Tests');
  await ok('zone create London/Old');
  await says('zone delete London/Old -y', 'Deleted zone London/Old.');
  expect((await json('zone list')).map(({ name }) => name)).toEqual(['Zone1', 'Lab']);
});

it('manages remote systems and collectors', async () => {
  await says('remote-system create S --kind scout --address 192.0.2.1', 'Created remote system S.');
  await says('remote-system edit S --kind portal', 'Edited remote system S.');
  await says('remote-system list', 'NAME  KIND    ADDRESS', 'S     portal  192.0.2.1');
  await shows('remote-system view S', 'Name:     S', 'Kind:     portal', 'Address:  192.0.2.1');
  await says(
    'collector create London/Lab C --methods host,port --target 10.0.0.0/8 --remote-system S',
    'Created collector C in London/Lab.',
  );
  await says(
    'collector list London/Lab',
    'NAME  ENABLED  RESCAN  REMOTE SYSTEM  METHODS',
    'C     yes      60 min  S              host, port',
  );
  await says(
    'collector edit London/Lab C --disabled --rescan-minutes 5 --remote-system ""',
    'Edited collector C in London/Lab.',
  );
  await shows(
    'collector view London/Lab C',
    'Name:           C',
    'Enabled:        no',
    'Rescan:         5 min',
    'Remote system:  -',
    'Methods:        host, port',
    'Target:         10.0.0.0/8',
    'Avoid:          -',
    'Stop:           -',
  );
  await says('collector delete London/Lab C -y', 'Deleted collector C in London/Lab.');
  await says('remote-system delete S -y', 'Deleted remote system S.');
});

it('defines roles and permissions', async () => {
  await says('role permission create EXPORT --description Reports', 'Created permission EXPORT.');
  await says(
    'role permission list --search ex',
    'NAME    REACH         BUILT-IN  DESCRIPTION',
    'EXPORT  organization  no        Reports',
  );
  await says('role create Analyst --permissions VIEW_ZONE', 'Created role Analyst.');
  await says('role edit Analyst --permissions EXPORT', 'Edited role Analyst.');
  await says('role list --search an', 'NAME     BUILT-IN  PERMISSIONS', 'Analyst  no        EXPORT');
  await shows('role view Analyst', 'Name:         Analyst', 'Built-in:     no', 'Permissions:  EXPORT');
  await says('role delete Analyst -y', 'Deleted role Analyst.');
  await says('role permission delete EXPORT -y', 'Deleted permission EXPORT.');
});

it('manages operations, and answers checks', async () => {
  await says('operation set reports.view VIEW_ZONE', 'Operation reports.view needs VIEW_ZONE.');
  await says('operation list --search reports', 'NAME          PERMISSION  BUILT-IN', 'reports.view  VIEW_ZONE   no');
  await shows('operation view reports.view', 'Name:        reports.view', 'Permission:  VIEW_ZONE', 'Built-in:    no');
  await says('check ada --operation reports.view London/Lab --consistency full', 'allowed: Viewer in London');
  await says('check ada VIEW_ZONE London', 'allowed: Viewer in London');
  await says('user zones ada --operation reports.view', 'ZONE        REASON', 'London/Lab  Viewer in London');
  await says('zone users London/Lab --permission MANAGE_ZONES', 'USERNAME  REASON', 'admin     superuser');
  await says('operation delete reports.view -y', 'Deleted operation reports.view.');

  const checks = [
    { user: 'ada', permission: 'VIEW_ZONE', zone: 'London/Lab' },
    { user: 'ada', permission: 'MANAGE_SYSTEM' },
  ];
  expect(await run('check --batch -', { input: JSON.stringify(checks) })).toEqual({
    ...printed(
      'USER  ASKS           PLACE       ANSWER   REASON',
      'ada   VIEW_ZONE      London/Lab  allowed  Viewer in London',
      'ada   MANAGE_SYSTEM  -           denied   no role carries it',
    ),
    code: 1,
  });
  expect(await json('check --batch -', { input: JSON.stringify({ checks: [checks[0]] }) })).toEqual({
    results: [{ allowed: true, reason: { code: 'role', role: 'Viewer', organization: 'London' } }],
    revision: expect.any(Number),
  });
});

it('manages keys', async () => {
  const made = await run('key create laptop --expires 30d');
  expect(made).toEqual({
    code: 0,
    stdout: expect.stringMatching(/^zw_\S+\n$/),
    stderr: 'Created key laptop. Its token is shown only now:\n',
  });
  expect((await json('whoami', { env: { ZONEWARDEN_TOKEN: made.stdout } })).username).toBe('admin');
  const [{ createdAt, expiresAt }] = await json('key list --user admin');
  expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)).toBe(30);
  await says('key revoke LAPTOP -y', 'Revoked key laptop.');

  const { id } = await json('key create gateway --service --scopes check,metrics');
  expect((await json('key list --service')).map(({ scopes }) => scopes)).toEqual([['check', 'metrics']]);
  await says(`key revoke ${id} --service -y`, 'Revoked key gateway.');
  expect(await run('key list --service')).toEqual({ ...printed(), stderr: 'No keys.\n' });
});

it('keeps saved configurations', async () => {
  const first = await json('configuration save Map -', { input: '{"zoom": 1}' });
  const input = '\ufeff{"zoom": 2}';
  expect(await run('configuration save Map -', { input })).toEqual(
    failed('It exists already. To replace it, pass the version that you last saw as --if-version.'),
  );
  const { version } = await json(`configuration save Map - --if-version ${first.version}`, { input });
  expect(await run('configuration view Map')).toEqual({
    ...printed('{', '  "zoom": 2', '}'),
    stderr: `Map, version ${version}\n`,
  });
  await says('configuration attach Map London/Lab', 'Map is attached to London/Lab.');
  await says('configuration list London/Lab', 'NAME  VERSION', `Map   ${version}`);
  await says('configuration detach Map London/Lab', 'Map is not attached to London/Lab.');
  await says('configuration delete Map -y', 'Deleted configuration Map.');
  expect(await json('configuration list')).toEqual([]);
});

it('watches the system, and rebuilds with progress', async () => {
  await says('system status', `${terminal.url} is ready.`);
  await says('system status --live', `${terminal.url} is running.`);
  expect(await ok('system metrics')).toMatch(/^# HELP /);
  await says('system rebuild-status', 'State:  idle');
  expect(await run('system rebuild')).toEqual({
    ...printed('Rebuilt the read models.'),
    stderr: expect.stringMatching(/^Rebuilding: 0% \(0\/(\d+) events\)\n(.*\n)*Rebuilding: 100% \(\1\/\1 events\)\n$/),
  });
  expect((await run('system rebuild', { dialogue: [] })).stderr).toMatch(/Rebuilding █{24} 100% {2}(\d+)\/\1 events/);
});

it('shows what the caller may do', async () => {
  expect(await json('rights --organization London --user admin')).toMatchObject({
    superuser: true,
    user: { control: true, rename: true, setPassword: false },
  });
  expect(await ok('rights')).toMatch(/^Operations: +zonewarden\.addMember, /m);
});

it('changes the password and signs out', async () => {
  expect(await run('user password change --password-stdin', { input: `${PASSWORD}\nanother ${PASSWORD}\n` })).toEqual(
    printed('Changed your password.'),
  );
  await says('logout', `Signed out of ${terminal.url}.`);
});

it('has reached every operation of the API description', async () => {
  const { paths } = await (await fetch(`${terminal.url}/openapi.json`)).json();
  await terminal.server.stop();
  const reached = terminal.server.output.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ msg, status }) => msg === 'request' && status < 300)
    .map(({ method, route }) => `${method} ${route.replace(/:\w+/g, '{}')}`);
  const described = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => shapeOf(`${method.toUpperCase()} ${path}`)),
  );
  expect(
    described.filter((route) => !reached.includes(route) && !COVERED_ELSEWHERE.test(route) && !isForGateways(route)),
  ).toEqual([]);
});
