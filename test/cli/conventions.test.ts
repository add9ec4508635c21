import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { PASSWORD } from '../support/stores.js';
import { failed, printed, useTerminal } from './terminal.js';

const terminal = useTerminal();
const { run, ok, json } = terminal;

const usernames = async (search) => (await json(`user list --search ${search}`)).map(({ username }) => username);

/** A server that is not Zonewarden, and notes the Authorization header of each request. */
async function otherServer() {
  const received = [];
  const server = createServer((request, response) => {
    received.push(request.headers.authorization);
    response.writeHead(404, { connection: 'close' }).end('<html>');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, received };
}

describe('signing in', () => {
  it('hides what is typed, and asks again until a temporary password is replaced', async () => {
    await ok('user create temp --password-stdin', { input: PASSWORD });
    const env = { HOME: scratchFolder() };
    const twice = (first, second = first) => [
      ['? New password', `${first}\r`],
      ['? Once more', `${second}\r`],
    ];
    const { code, stdout, stderr } = await run('login', {
      env,
      dialogue: [
        ['Username', 'temp\r'],
        ['? Password for temp', `${PASSWORD}\r`],
        ...twice('mistyped', 'mistyqed'),
        ...twice('tiny'),
        ...twice('a quite different phrase'),
      ],
    });
    expect([code, stdout]).toEqual([0, `Changed the password. Signed in to ${terminal.url} as temp.\n`]);
    expect(stderr.match(/The two differ.*|The new password.*|passphrase|misty|tiny|phrase/g)).toEqual([
      'The two differ. Try again.',
      'The new password must have 15 to 1024 characters.',
    ]);
    expect((await json('whoami', { env })).mustChangePassword).toBe(false);
  });

  it('remembers the server, and sends its token to no other', async () => {
    const other = await otherServer();
    expect((await json('whoami', { env: { ZONEWARDEN_URL: '' } })).url).toBe(terminal.url);
    expect((await json(`whoami --url ${terminal.url}/`, { env: { ZONEWARDEN_URL: other.url } })).url).toBe(
      terminal.url,
    );
    expect(await run(`whoami --url ${other.url}`)).toEqual(
      failed(`You are not signed in to ${other.url}. Run "zonewarden login", or set ZONEWARDEN_TOKEN.`),
    );
    expect(await run(`system status --url ${other.url}`)).toEqual(
      failed(`${other.url} answered with a 404 that is not from Zonewarden. Check the URL.`),
    );
    expect(other.received).toEqual([undefined]);
  });

  it("ends the token on the server at logout, and prefers the environment's token", async () => {
    const folder = scratchFolder();
    const env = { XDG_CONFIG_HOME: folder };
    const saved = () => JSON.parse(readFileSync(join(folder, 'zonewarden/credentials.json'), 'utf8')).servers;
    await ok('login admin --password-stdin', { env, input: PASSWORD });
    const tokenFile = join(folder, 'token');
    writeFileSync(tokenFile, `${saved()[terminal.url].token}\n`);
    await ok('whoami', { env: { HOME: folder, ZONEWARDEN_TOKEN_FILE: tokenFile } });
    await ok('logout', { env });
    expect(saved()).toEqual({});
    expect(await run('whoami', { env: { ZONEWARDEN_TOKEN_FILE: tokenFile } })).toEqual(
      failed(`${terminal.url} does not accept ZONEWARDEN_TOKEN: it is wrong, expired or revoked.`),
    );
  });

  it('names a damaged credentials file without quoting it', async () => {
    const folder = join(scratchFolder(), 'settings');
    mkdirSync(folder);
    writeFileSync(join(folder, 'credentials.json'), '{"servers": zw_secret');
    expect(await run('whoami', { env: { ZONEWARDEN_CONFIG_DIR: folder } })).toEqual(
      failed(`${folder}/credentials.json is damaged. Delete it, and run "zonewarden login".`),
    );
  });
});

describe('destroying', () => {
  it('needs a yes, after showing what would be lost', async () => {
    await ok('user create eve --organization Organization1 --role Viewer');
    expect(await run('user delete eve', { input: 'y\n' })).toEqual(
      failed('Delete user eve? There is no terminal to ask on: add --yes to confirm.'),
    );
    expect(await run('user delete eve', { dialogue: [['(y/N)', '\r']] })).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(
        /^Would lose:\n {2}eve {2}VIEW_ZONE {2}in Organization1\n.*zonewarden: Cancelled\.\n$/s,
      ),
    });
    expect(await usernames('eve')).toEqual(['eve']);
    expect(await ok('user delete eve', { dialogue: [['(y/N)', 'y\r']] })).toBe('Deleted user eve.\n');
    expect(await usernames('eve')).toEqual([]);
  });

  it('is previewed without a question, wherever --dry-run stands', async () => {
    await ok('user create dry --organization Organization1 --role Viewer');
    const preview = printed(
      'Dry run: nothing was changed.',
      'Would record:',
      '  UserDeleted  username="dry"',
      'Would lose:',
      '  dry  VIEW_ZONE  in Organization1',
    );
    expect(await run('user delete dry --dry-run')).toEqual(preview);
    expect(await run('--dry-run -y user delete dry')).toEqual(preview);
    expect((await json('user delete dry --dry-run')).impact.totals).toEqual({ gained: 0, lost: 1 });
    expect(await run('user enable dry --dry-run')).toEqual(printed('Dry run: there is nothing to change.'));
    expect(await usernames('dry')).toEqual(['dry']);
  });
});

describe('output', () => {
  it('aligns wide characters, and spells out what a terminal would act on', async () => {
    const description = 'one\ntwo\tthree';
    await ok('org create 東京');
    await ok(['zone', 'create', '東京/本社', '--description', description]);
    await ok('zone create 東京/Lab');
    expect(await run('zone list 東京')).toEqual(
      printed('ZONE       DEFAULT  DESCRIPTION', '東京/本社  no       one\\ntwo\\tthree', '東京/Lab   no       -'),
    );
    expect((await json('zone view 東京/本社')).description).toBe(description);

    await ok('configuration save Odd -', { input: JSON.stringify('\x1b[2J\x9b2J\u2028\u202e') });
    expect(await ok('configuration view Odd')).toBe('"\\u001b[2J\\u009b2J\\u2028\\u202e"\n');
    expect(await run(['zone', 'view', '\x1b[2J'])).toEqual(
      failed('Name the zone as Organization/Zone, not "\\u001b[2J".'),
    );
  });

  it('takes global options before and after the command', async () => {
    expect(await run('--json --yes role view Viewer')).toEqual(await run('role -y view Viewer --json'));
  });

  it.each([
    ['usr', `Unknown command 'usr' (Did you mean user?) See "zonewarden --help".`],
    ['role grant ada', `Missing required argument 'role'. See "zonewarden role grant --help".`],
    ['logout --dry-run', '"zonewarden logout" has no --dry-run. Nothing was done.'],
    ['login admin', 'There is no terminal to ask for a password on. Pipe it in, with --password-stdin.'],
    ['login admin --password-stdin', '--password-stdin found no password on the first line of standard input.'],
    ['whoami --url nonsense', 'The URL must be a whole http:// or https:// address.'],
    ['user edit admin', 'Nothing to change. Give at least one option; --help lists them.'],
    [
      'user edit admin --email a@example.com --if-version 0',
      'It does not have the version given as --if-version. View it again, and retry with its current one.',
    ],
    ['user create bob --role Viewer', '--role needs --organization.'],
    ['key create k --service', '--service and --scopes go together.'],
    ['check admin', 'Name a user and a permission: "zonewarden check <user> <permission> [Organization/Zone]".'],
    ['check admin NOPE', 'permission names no permission: "NOPE". "zonewarden role permission list" lists them.'],
    ['check --batch test/cli/absent.json', 'Cannot read test/cli/absent.json: there is no such file.'],
  ])('fails "%s" with one line', async (line, message) => {
    expect(await run(line)).toEqual(failed(message));
  });

  it('names a command where the server names a route', async () => {
    expect(await run('user password set admin --password-stdin', { input: PASSWORD })).toEqual(
      failed('Changing your own password needs the current one. Use "zonewarden user password change".'),
    );
  });
});

describe('help and completion', () => {
  it('gives every command examples and --yes', async () => {
    const lacking = [];
    async function visit(words) {
      const help = await ok([...words, '--help']);
      if (!help.includes('\nExamples:\n') || !help.includes('--yes')) lacking.push(words.join(' '));
      const names = /\nCommands:\n(.*?)(\n\n|$)/s.exec(help)?.[1].match(/(?<=^ {2})\S+/gm) ?? [];
      for (const name of names) if (name !== 'help') await visit([...words, name]);
    }
    await visit([]);
    expect(lacking).toEqual([]);
  });

  it.each([
    ['us', 'user'],
    ['user superuser ""', 'grant revoke'],
    ['--url user org member ""', 'list view add remove'],
    ['user delete ada --d', '--dry-run'],
    ['user list --j', '--json'],
    ['remote-system create a --kind ""', 'scout portal'],
    ['completion z', 'zsh'],
  ])('completes %s in bash', async (typed, offered) => {
    const ask = `COMP_WORDS=(zonewarden ${typed}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _zonewarden; echo "\${COMPREPLY[*]}"`;
    const input = `${await ok('completion bash')}\n${ask}\n`;
    expect(execFileSync('bash', ['--norc'], { input, encoding: 'utf8' })).toBe(`${offered}\n`);
  });

  it('writes the same tree for zsh and fish', async () => {
    expect(await ok('completion zsh')).toContain(`'/user/superuser ') offers=('grant:Make a user a superuser' `);
    expect(await ok('completion fish')).toContain(
      `-n '__zonewarden_at "/user/superuser"' -f -a 'grant' -d 'Make a user a superuser'\n`,
    );
  });
});
