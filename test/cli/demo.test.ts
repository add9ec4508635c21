import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { printed, start } from './terminal.js';

it('serves a sample on loopback, whatever the environment says, and leaves nothing behind', async () => {
  const [temporary, real] = [scratchFolder(), scratchFolder()];
  const { child, output, ended } = start('demo', {
    TMPDIR: temporary,
    HOME: real,
    ZONEWARDEN_DATA_DIR: real,
    ZONEWARDEN_HOST: 'localhost',
    ZONEWARDEN_EVENTSTORE_URL: 'not a URL',
    ZONEWARDEN_MONGODB_URL: 'not a URL',
  });
  afterTest(() => child.kill('SIGKILL'));
  await Promise.race([once(child.stdout, 'data'), ended]);
  expect(output).toEqual({
    stdout: expect.stringMatching(/^The demo is listening on http:\/\/127\.0\.0\.1:/),
    stderr: '',
  });

  const [, url, folder] = /export ZONEWARDEN_URL=(\S+) ZONEWARDEN_CONFIG_DIR='(.+)'/.exec(output.stdout);
  const env = { HOME: real, ZONEWARDEN_URL: url, ZONEWARDEN_CONFIG_DIR: folder };
  const [allowed, denied] = output.stdout.match(/(?<=zonewarden )check .*/g).map((line) => start(line, env).ended);
  expect(await allowed).toEqual(printed('allowed: Viewer in London'));
  expect(await denied).toEqual({ ...printed('denied: not a member of New York'), code: 1 });

  const login = start('login maria --password-stdin', env);
  login.child.stdin.end(/with the password (\S+)/.exec(output.stdout)[1]);
  expect(await login.ended).toEqual(printed(`Signed in to ${url} as maria.`));

  child.kill('SIGINT');
  expect((await ended).code).toBe(0);
  expect([readdirSync(temporary), readdirSync(real)]).toEqual([[], []]);
});
