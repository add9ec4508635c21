import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { clientFor, inParallel } from '../matrix/client.js';
import { launch } from '../support/launch.js';
import { PASSWORD } from './installation.js';
import { until } from './measure.js';
import { grantsAndRevocations, questionsOf } from './questions.js';
import { CLIENT_CORE, SERVER_CORE } from './wrk.js';

/** A server of an installation, on one core, with a superuser's sign-in and a service key for checks. */
export async function run(installation, env = {}) {
  const server = launch({ ...installation.env, ...env });
  process.on('exit', () => void server.stop('SIGKILL'));
  const url = await server.address();
  execFileSync('taskset', ['-apc', SERVER_CORE, server.pid]);
  const { token } = await clientFor(url)('POST', '/v1/sessions', { username: 'admin', password: PASSWORD });
  const admin = clientFor(url, token);
  const { token: key } = await admin('POST', '/v1/service-keys', { name: 'bench', scopes: ['check'] });
  const { size } = installation;
  const changes = grantsAndRevocations(size, 1);
  let changed = 0;
  return {
    ...installation,
    server,
    url,
    token,
    key,
    admin,
    questions: questionsOf(size),
    revision: async () => (await admin('GET', '/v1/me?consistency=full')).revision,
    /** Resolves once a second has passed in which nothing was shed. */
    async recovered() {
      const shed = async () => {
        const text = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
        return Number(/^zonewarden_requests_shed_total (\d+)/m.exec(text)?.[1]);
      };
      await until(async () => (await shed()) === (await setTimeout(1000).then(shed)));
    },
    residentMb: () => Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1]) * 1024e-6,

    /** Runs `work` while 100 grants and revocations a second are sent, each at its time. */
    async besideCommands(work) {
      // This process sends them, and must not take the server's core for that.
      const cores = /\S+$/.exec(execFileSync('taskset', ['-pc', process.pid]).toString().trim())[0];
      execFileSync('taskset', ['-apc', CLIENT_CORE, process.pid]);
      let isDone = false;
      const result = work().finally(() => (isDone = true));
      const sent = [];
      for (
        const startedAt = performance.now();
        !isDone;
        await setTimeout(startedAt + 10 * sent.length - performance.now())
      ) {
        const { method, path, body } = changes[changed++ % changes.length];
        sent.push(admin(method, path, body));
        // A failure is reported below.
        sent.at(-1).catch(() => undefined);
      }
      await Promise.all(sent);
      execFileSync('taskset', ['-apc', cores, process.pid]);
      return result;
    },
  };
}

/** Sends each request once, and compares each answer with what the installation's grants say. */
export async function verify(
  url,
  token,
  requests,
  allowedIn = (reply) => reply.allowed ?? reply.results.map(allowedIn),
) {
  const call = clientFor(url, token);
  await inParallel(requests, async ({ path, body, allows, expected = allows === 1 }) => {
    assert.deepEqual(allowedIn(await call('POST', path, body)), expected, JSON.stringify(body));
  });
}
