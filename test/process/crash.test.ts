import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freshInstallation } from '../support/server-process.js';

const ORGANIZATIONS = ['o1', 'o2', 'o3', 'o4', 'o5'];
const GRANTS = ORGANIZATIONS.flatMap((organization) => ['Manager', 'Viewer'].map((role) => ({ organization, role })));
const WRITERS = 12;
/** How many commands are acknowledged before each kill. */
const ROUNDS = [1, 17, 45, 8, 70];
// Frequent snapshots let a kill fall into the writing of one, and make restarts begin from one.
const ENV = { ZONEWARDEN_SNAPSHOT_EVERY: '100' };

describe('after kill -9', () => {
  it('amid concurrent writes, again and again, every acknowledged command is there and none is half applied', async () => {
    const installation = await freshInstallation();
    let server = await installation.start(ENV);
    const admin = await installation.signIn('admin');
    for (const name of ORGANIZATIONS) await admin.ok.post('/v1/organizations', { name });

    const acknowledged = new Map();
    const unanswered = new Set();
    let count = 0;
    const create = (username) =>
      admin.post(
        '/v1/users',
        { username, email: `${username}@example.com`, grants: GRANTS },
        { 'idempotency-key': username },
      );

    async function writeUntilKilled(killAt) {
      for (;;) {
        const username = `u${count++}`;
        const reply = await create(username).catch(() => undefined);
        if (!reply) return unanswered.add(username);
        expect(reply.status).toBe(201);
        acknowledged.set(username, reply.body.id);
        if (acknowledged.size === killAt) server.stop('SIGKILL');
      }
    }

    async function expectWholeCommands() {
      const users = await admin.all('/v1/users?search=u');
      const answered = users.filter(({ username }) => !unanswered.has(username));
      expect(new Map(answered.map(({ username, id }) => [username, id]))).toEqual(acknowledged);
      expect(users.map(({ email }) => email)).toEqual(users.map(({ username }) => `${username}@example.com`));
      for (const name of ORGANIZATIONS) {
        const members = await admin.all(`/v1/organizations/${name}/members`);
        expect(members.map(({ username, roles }) => `${username}: ${roles.toSorted()}`).sort()).toEqual(
          users.map(({ username }) => `${username}: Manager,Viewer`).sort(),
        );
      }
    }

    for (const commands of ROUNDS) {
      const killAt = acknowledged.size + commands;
      await Promise.all(Array.from({ length: WRITERS }, () => writeUntilKilled(killAt)));
      expect(await server.ended).toEqual({ code: null, signal: 'SIGKILL' });
      server = await installation.start(ENV);
      await expectWholeCommands();

      // Whether or not it was stored, a command that got no answer can be sent again under its key.
      for (const username of unanswered) {
        const reply = await create(username);
        expect(reply.status).toBe(201);
        acknowledged.set(username, reply.body.id);
      }
      unanswered.clear();
    }
    await expectWholeCommands();

    await server.stop('SIGKILL');
    await installation.stores.dropReadModels();
    await installation.start(ENV);
    await expectWholeCommands();
  });

  it('amid the writing of a snapshot, the next start removes the draft', async () => {
    const { start, stores } = await freshInstallation();
    writeFileSync(join(stores.dataDir, 'snapshot.0b0e7c1e-5d3a-4f0c-9a57-3c2f6f1d8e44.tmp'), 'cut off');
    writeFileSync(join(stores.dataDir, 'snapshot.kept'), "an operator's copy");
    await (await start()).stop();
    expect(
      readdirSync(stores.dataDir)
        .filter((name) => name.startsWith('snapshot'))
        .sort(),
    ).toEqual(['snapshot', 'snapshot.kept']);
  });
});
