import { once } from 'node:events';
import { copyFileSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { readSettings, startServer } from '#server';
import { afterTest } from '../support/scratch.js';
import { freshInstallation } from '../support/server-process.js';

const refusal = (line) => ({ code: 2, stderr: `zonewarden: ${line}\n` });

async function takenPort() {
  const holder = createServer().listen(0, '127.0.0.1');
  afterTest(() => holder.close());
  await once(holder, 'listening');
  return String(holder.address().port);
}

describe('a start ends with one line', () => {
  let installation, dataDir;

  /** Only fills the stores, so it needs no process of its own. */
  async function startAndStop(env?, { stores } = installation) {
    const server = await startServer(readSettings({ ...stores.env, ZONEWARDEN_LOG_LEVEL: 'silent', ...env }));
    await server.close();
  }

  beforeEach(async () => {
    installation = await freshInstallation();
    ({ dataDir } = installation.stores);
  });

  it('on a taken port', async () => {
    const port = await takenPort();
    expect(await installation.failToStart({ ZONEWARDEN_PORT: port })).toEqual(
      refusal(`Cannot listen on 127.0.0.1:${port}: the port is in use. Set ZONEWARDEN_PORT or ZONEWARDEN_HOST.`),
    );
  });

  it('on the factory password beyond loopback, before it tries to listen', async () => {
    // The port is taken, so a server that tried to listen first would complain of that.
    const env = {
      ZONEWARDEN_HOST: '0.0.0.0',
      ZONEWARDEN_PORT: await takenPort(),
      ZONEWARDEN_ADMIN_PASSWORD: undefined,
    };
    expect(await installation.failToStart(env)).toEqual(
      refusal('ZONEWARDEN_ADMIN_PASSWORD must be set to listen on 0.0.0.0: the password is still "admin".'),
    );
  });

  it.each([
    ['ZONEWARDEN_PORT', 'http', 'must be a whole number from 0 to 65535.'],
    ['ZONEWARDEN_SECRET', 'short', 'must have 32 characters or more. Try: openssl rand -base64 32.'],
  ])('on %s=%s', async (name, value, complaint) => {
    expect(await installation.failToStart({ [name]: value })).toEqual(refusal(`${name} ${complaint}`));
  });

  it('on a data folder that cannot be written', async () => {
    writeFileSync(join(dataDir, 'file'), '');
    const folder = join(dataDir, 'file', 'data');
    expect(await installation.failToStart({ ZONEWARDEN_DATA_DIR: folder })).toEqual(
      refusal(
        `Cannot write to the data folder ${folder} (ENOTDIR: not a directory, mkdir '${folder}'). Set ZONEWARDEN_DATA_DIR to one that can be written.`,
      ),
    );
  });

  it('on a wrong secret, and the right one still works', async () => {
    const right = { ZONEWARDEN_SECRET: 'r'.repeat(32) };
    await startAndStop(right);
    expect(await installation.failToStart({ ZONEWARDEN_SECRET: 'w'.repeat(32) })).toEqual(
      refusal('The secret is not the one that this event log was written with. Check ZONEWARDEN_SECRET.'),
    );
    await installation.start(right);
    await installation.signIn('admin');
  });

  describe('with embedded stores', () => {
    it('on a folder that another server is using, which goes on', async () => {
      await installation.start();
      expect(await installation.failToStart()).toEqual(
        refusal(`Another server is using ${dataDir}. Stop it, or set ZONEWARDEN_DATA_DIR.`),
      );
      await installation.signIn('admin');
    });

    it('on a lost secret file, and makes no new one', async () => {
      await startAndStop();
      const path = join(dataDir, 'secret');
      const secret = readFileSync(path, 'utf8').trim();
      rmSync(path);
      expect(await installation.failToStart()).toEqual(
        refusal(`The event log needs its secret, and ${path} is missing. Put it back, or set ZONEWARDEN_SECRET.`),
      );
      expect(existsSync(path)).toBe(false);
      await installation.start({ ZONEWARDEN_SECRET: secret });
    });

    it('on read models of another log, until they are deleted', async () => {
      const other = await freshInstallation();
      await Promise.all([startAndStop(), startAndStop({}, other)]);
      await installation.stores.dropReadModels();
      copyFileSync(join(other.stores.dataDir, 'views.db'), join(dataDir, 'views.db'));
      expect(await installation.failToStart()).toEqual(
        refusal(
          'The read models were built from another event log. Delete them (views.db, or the MongoDB database), and they are rebuilt from the log.',
        ),
      );
      await installation.stores.dropReadModels();
      await installation.start();
    });

    it('on a lost event log, rather than begin a new installation', async () => {
      await startAndStop();
      for (const suffix of ['', '-wal', '-shm']) rmSync(join(dataDir, `events.db${suffix}`), { force: true });
      expect(await installation.failToStart()).toEqual(
        refusal('The event log is empty, but read models of another log exist. Bring that log back, or delete them.'),
      );
    });
  });
});
