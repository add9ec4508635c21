import { statSync } from 'node:fs';
import { join } from 'node:path';
import { PASSWORD } from '../support/stores.js';
import { failed, printed, start, useTerminal } from './terminal.js';

const terminal = useTerminal({ settings: { ZONEWARDEN_ADMIN_PASSWORD: undefined }, signedIn: false });
const { spawned } = terminal;

it('goes from the factory password to a second superuser, and keeps the last one', async () => {
  const { url, home } = terminal;
  const lastSuperuser = (name) =>
    failed(`${name} is the last superuser. First make another enabled user with a password a superuser.`);

  expect(await spawned('login admin --password-stdin', { input: 'admin\n' })).toEqual(
    failed('This password is good only for choosing a new one. Give the new one on a second line.'),
  );
  expect(await spawned('whoami')).toEqual(
    failed(`You are not signed in to ${url}. Run "zonewarden login", or set ZONEWARDEN_TOKEN.`),
  );
  expect(await spawned('login admin --password-stdin', { input: `admin\r\n${PASSWORD}\r\n` })).toEqual(
    printed(`Changed the password. Signed in to ${url} as admin.`),
  );
  expect(statSync(join(home, '.config/zonewarden')).mode & 0o777).toBe(0o700);
  expect(statSync(join(home, '.config/zonewarden/credentials.json')).mode & 0o777).toBe(0o600);

  expect(await spawned('user delete admin --yes')).toEqual(lastSuperuser('admin'));
  expect(await spawned('user create ada --password-stdin --permanent', { input: PASSWORD })).toEqual(
    printed('Created user ada.'),
  );
  const check = 'check ada VIEW_ZONE Organization1/Zone1';
  expect(await spawned(check)).toEqual({ ...printed('denied: not a member of Organization1'), code: 1 });
  expect(await spawned('user superuser grant ada')).toEqual(printed('ada is a superuser.'));
  expect(await spawned(check)).toEqual(printed('allowed: superuser'));

  expect(await spawned('login ada --password-stdin', { input: PASSWORD })).toEqual(
    printed(`Signed in to ${url} as ada.`),
  );
  expect(await spawned('user delete admin --yes')).toEqual(printed('Deleted user admin.'));
  expect(await spawned('user delete ada --yes')).toEqual(lastSuperuser('ada'));
});

it.each([
  ['system status', 0],
  ['check nobody NONE', 1],
])('is quiet when nobody reads "%s", and keeps its exit code', async (line, code) => {
  const { child, ended } = start(line, terminal.env);
  child.stdout.destroy();
  expect(await ended).toEqual({ code, stdout: '', stderr: '' });
});

it('loads no package but the parser, and nothing of the server', async () => {
  const hook = `import { writeSync } from 'node:fs';
    export const load = (url, context, next) => (writeSync(2, url + '\\n'), next(url, context));`;
  const asModule = (source) => `data:text/javascript,${encodeURIComponent(source)}`;
  const register = `import { register } from 'node:module'; register(${JSON.stringify(asModule(hook))});`;
  const { stderr } = await start('system status', terminal.env, ['--import', asModule(register)]).ended;
  const loaded = stderr.match(/(?<=\/dist\/)(apps|libs)\/[^/]+|(?<=\/node_modules\/)[^/]+/g);
  expect([...new Set(loaded)].sort()).toEqual(['apps/cli', 'commander', 'libs/client']);
});
