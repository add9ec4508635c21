import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHECKOUT, ENVIRONMENT, run } from './run.js';

const PASSWORD = 'an installed package at work';

function urlOf(server) {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const url = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec(output)?.[0];
      if (url) resolve(url);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.on('close', () => reject(new Error(`The server stopped:\n${output}`)));
  });
}

/** Compiles a consumer of the client in `project`, starts the installed server, and checks through both doors. */
export async function useInstallation(project) {
  cpSync(join(CHECKOUT, 'test/package/consumer'), project, { recursive: true });
  await run(project, join(CHECKOUT, 'node_modules/.bin/tsc'), []);
  const { use } = await import(pathToFileURL(join(project, 'right.mjs')));
  await run(project, join(CHECKOUT, 'node_modules/.bin/tsc'), ['-p', 'nest']);
  assert.equal((await import(pathToFileURL(join(project, 'nest/guarded.mjs')))).module.global, true);

  const bin = join(project, 'node_modules/.bin/zonewarden');
  const env = { ...ENVIRONMENT, ZONEWARDEN_PORT: '0', ZONEWARDEN_ADMIN_PASSWORD: PASSWORD };
  const server = spawn(bin, ['serve'], { cwd: project, env, timeout: 300_000 });
  const closed = once(server, 'close');
  try {
    const url = await urlOf(server);
    const { token, seen } = await use(url, PASSWORD);
    assert.deepEqual(seen, {
      dryRun: true,
      allowed: true,
      usernames: ['admin', 'manager', 'ada'],
      refusal: 'not-found',
    });

    const page = await (await fetch(url)).text();
    assert.equal((await fetch(url + /src="([^"]+)"/.exec(page)[1])).status, 200, "The console's script is not served.");

    const caller = { ZONEWARDEN_URL: url, ZONEWARDEN_TOKEN: token, XDG_CONFIG_HOME: join(project, 'config') };
    const check = (permission) =>
      run(project, bin, ['check', 'ada', permission, 'Organization1/Zone1', '--json'], caller);
    assert.equal(JSON.parse(await check('VIEW_ZONE')).allowed, true);
    await assert.rejects(check('MANAGE_ZONES'), { code: 1 });
  } finally {
    server.kill();
    await closed;
  }
}
