import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { outcome } from '../support/replies.js';
import { freshInstallation } from '../support/server-process.js';
import { until } from '../support/until.js';

const ann = { username: 'ann', grants: [{ organization: 'Organization1', role: 'Viewer' }] };
const annsView = { user: 'ann', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };

describe('with embedded stores, a write that the disk refuses', () => {
  let installation, server, admin, head;

  /** From now on, the kernel fails each write of the server that goes past this offset in any file. */
  const limitFileSize = (bytes) => execFileSync('prlimit', ['--pid', String(server.pid), `--fsize=${bytes}:`]);
  const sizeOf = (name) => statSync(join(installation.stores.dataDir, name)).size;
  const createAnn = () => admin.post('/v1/users', ann, { 'idempotency-key': 'ann' });

  async function seen() {
    const { allowed, revision } = await admin.ok.post('/v1/check', { ...annsView, consistency: 'full' });
    return { allowed, revision, user: outcome(await admin.get('/v1/users/ann')) };
  }

  beforeEach(async () => {
    installation = await freshInstallation();
    server = await installation.start();
    admin = await installation.signIn('admin');
    head = (await seen()).revision;
  });

  async function expectNoTrace() {
    expect(await seen()).toEqual({ allowed: false, revision: head, user: '404 not-found' });
    // A preview is decided on the state in memory, where a leftover would make the name taken.
    expect(outcome(await admin.post('/v1/users?dryRun=true', ann))).toBe('200');
  }

  it.each([
    ['at its first byte', () => 0],
    ['halfway', () => sizeOf('events.db-wal') + 2000],
  ])('%s gives a 503 and leaves no trace, and the service recovers', async (_, limit) => {
    limitFileSize(limit());
    const replies = await Promise.all([
      createAnn(),
      createAnn(),
      admin.post('/v1/users', ann),
      admin.delete('/v1/sessions/current'),
    ]);
    expect(replies.map((reply) => [outcome(reply), reply.headers['retry-after']])).toEqual(
      Array(4).fill(['503 unavailable', '1']),
    );
    expect(replies[0].text).not.toContain('events.db');
    await server.printed('stdout', /Cannot use .*events\.db/);
    await expectNoTrace();

    limitFileSize('unlimited');
    expect(outcome(await createAnn())).toBe('201');
    const created = { allowed: true, revision: head + 3, user: '200' };
    expect(await seen()).toEqual(created);

    await server.stop('SIGKILL');
    await installation.start();
    expect(await seen()).toEqual(created);
  });

  it.each([
    ['SIGKILL', { code: null, signal: 'SIGKILL' }],
    ['SIGTERM', { code: 0, signal: null }],
  ])('does not come to light after %s and a restart', async (signal, exit) => {
    limitFileSize(sizeOf('events.db-wal') + 2000);
    expect(outcome(await createAnn())).toBe('503 unavailable');
    expect(await server.stop(signal)).toEqual(exit);
    await installation.start();
    await expectNoTrace();
  });

  it('to the read models alone leaves the command done, and reads fail until they show it', async () => {
    // The read models' file is the larger one, so the log has room to grow.
    limitFileSize(sizeOf('views.db-wal'));
    expect(outcome(await createAnn())).toBe('201');
    expect(outcome(await admin.post('/v1/check', annsView))).toBe('503 unavailable');
    await until('it is unready', async () => outcome(await admin.get('/health/ready')) === '503 unavailable');

    limitFileSize('unlimited');
    expect(await seen()).toEqual({ allowed: true, revision: head + 3, user: '200' });
    expect(outcome(await admin.get('/health/ready'))).toBe('200');
  });
});
