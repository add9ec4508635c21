import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { failed, printed, useTerminal } from './terminal.js';

const terminal = useTerminal();
const { run, ok } = terminal;

function saved(name, ...lines) {
  const file = join(terminal.home, name);
  writeFileSync(file, lines.map((line) => `${line}\n`).join(''));
  return file;
}

it('plans an import, makes it, and exports it', async () => {
  const file = saved('people.csv', 'username,organization', 'ann,Oslo');
  const counts = ['  organization created: 1', '  user created: 1', '  member added: 1'];
  expect(await ok(`import ${file} --create-organizations --dry-run`)).toBe(
    printed(
      '+ organization created: Oslo (line 2)',
      '+ user created: ann (line 2)',
      '+ member added: ann in Oslo (line 2)',
      'Would make 3 changes, all at once:',
      ...counts,
    ).stdout,
  );
  expect(await ok(`import ${file} --create-organizations`)).toBe(
    printed('Made 3 changes, all at once:', ...counts).stdout,
  );
  expect(await ok('import -', { input: await ok('export users') })).toBe('Nothing to change.\n');
});

it('lists the errors by line', async () => {
  const file = saved('bad.csv', 'username,role', '7,', 'bob,Viewer');
  const { code, stderr } = await run(`import ${file}`);
  expect([code, ...stderr.split('\n').filter((line) => !line.startsWith('Checking'))]).toEqual([
    2,
    `${file}:2: username must not be only digits.`,
    `${file}:3: role needs an organization beside it.`,
    'zonewarden: The file has 2 errors, so nothing was imported. Line 2: username must not be only digits.',
    '',
  ]);
});

it('prunes only once that is confirmed', async () => {
  const file = join(terminal.home, 'zonewarden.json');
  await ok(`export --output ${file}`);
  await ok('user create stray');
  expect(await run(`import ${file} --prune`)).toEqual(
    failed(`Remove what ${file} does not list? There is no terminal to ask on: add --yes to confirm.`),
  );
  expect(await ok(`import ${file} --prune --yes`)).toBe('Made 1 change, all at once:\n  user deleted: 1\n');
  expect(await ok('export --json')).toBe(readFileSync(file, 'utf8'));
});

it('shows a bar for a file that goes in batches', async () => {
  const file = saved(
    'many.csv',
    'username,organization,role',
    ...Array.from({ length: 800 }, (_, n) => `u${n},Oslo,Viewer`),
  );
  const { stdout, stderr } = await run(`import ${file}`, { dialogue: [] });
  expect(stdout.split('\n')[0]).toBe('Made 2,400 changes, in 2 batches, being too many for one atomic step:');
  expect(stderr).toMatch(/Writing █{24} 100% {2}800\/800 rows/);
});

it('refuses an oversized file without sending it', async () => {
  const file = saved('huge.csv');
  truncateSync(file, 64 * 2 ** 20 + 1);
  expect(await run(`import ${file}`)).toEqual(failed(`${file} is over the limit of 64 MiB. Split it.`));
});
