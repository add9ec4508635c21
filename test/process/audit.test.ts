import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { openSqliteEventStore } from '#event-log';
import { cutReply, startProxy } from '../client/proxy.js';
import { emptyInstallation, FACTS, INTACT, SECRET, storedInstallation } from '../fixtures/installation.js';
import { appendForged, brokenAt } from '../maintenance/forgery.js';
import { afterTest, closedAfterTest, scratchFolder } from '../support/scratch.js';

/** Runs the built command with these variables and no others. */
async function zonewarden(env, args, input = '') {
  const options = { env: { HOME: scratchFolder(), ...env } };
  const child = spawn(process.execPath, ['dist/apps/cli/src/main.js', ...args], options);
  child.stdin.end(input);
  const [stdout, stderr, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { code, stdout, stderr };
}

async function asAdmin() {
  const server = await storedInstallation().serve();
  const proxy = await startProxy(server.url);
  afterTest(() => proxy.stop());
  const env = { ZONEWARDEN_URL: proxy.url, ZONEWARDEN_TOKEN: FACTS.tokens.adminKey };
  return { server, proxy, run: (...args) => zonewarden(env, args) };
}

const cellsOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split(/ {2,}/));

it('backs up, restores and verifies', async () => {
  const [source, target] = [storedInstallation(), emptyInstallation()];
  const path = join(scratchFolder(), 'backup');
  const backup = await zonewarden(source.env, ['backup', path]);
  expect(backup.stdout).toBe(`Backed up ${FACTS.events} events to ${path}.\nHead: ${FACTS.head}\n`);
  expect(backup.stderr).toMatch(/^Backing up: 100%.*\nThe secret is not in the backup/);
  expect((await zonewarden(source.env, ['backup', path])).stderr).toContain(`Overwrite ${path}?`);

  expect((await zonewarden(target.env, ['restore', path])).stderr).toContain('A restore needs the secret');
  const restored = await zonewarden(target.env, ['restore', path, '--secret-stdin'], `${SECRET}\n`);
  expect([restored.code, restored.stderr]).toEqual([0, expect.stringContaining('Restoring: 100%')]);
  const verified = await zonewarden(target.env, ['audit', 'verify', '--expect', FACTS.head, '--json']);
  expect([verified.code, JSON.parse(verified.stdout)]).toEqual([0, INTACT]);

  await appendForged(closedAfterTest(openSqliteEventStore(target.file('events.db'))));
  const { code, stdout } = await zonewarden(target.env, ['audit', 'verify']);
  expect([code, stdout]).toEqual([1, `${brokenAt(FACTS.events)}\n`]);
});

it('exports the trail, and keeps no file of one that was cut off', async () => {
  const { server, proxy, run } = await asAdmin();
  const folder = scratchFolder();
  const path = join(folder, 'trail.jsonl');
  proxy.plan(cutReply);
  const cut = await run('audit', 'export', path);
  expect([cut.code, cut.stderr, readdirSync(folder)]).toEqual([2, expect.stringContaining('was cut off'), []]);

  expect((await run('audit', 'export', path)).stderr).toContain('Exporting: 100%');
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(await server.admin.all('/v1/audit'));
  const csv = await run('audit', 'export', '--type', 'UserErased');
  expect(csv.stdout).toMatch(/^revision,time,.*\r\n\d+,[^,]+,UserErased,admin,.*\r\n$/);
});

it('lists, compares, reviews and asks about the past', async () => {
  const { run } = await asAdmin();
  const then = '2026-03-03T09:30:00Z';
  const [list, diff, review, check, zones, users] = await Promise.all([
    run('audit', 'list', '--user', 'eve', '--since', then, '--until', '2026-03-03', '--limit', '2'),
    run('audit', 'diff', then),
    run('audit', 'review', 'London', '--search', 'bob'),
    run('check', 'eve', 'VIEW_ZONE', 'London/Docklands', '--as-of', then),
    run('user', 'zones', 'eve', '--as-of', then),
    run('zone', 'users', 'London/Docklands', '--as-of', then),
  ]);
  expect(cellsOf(list).map((row) => row[2])).toEqual(['TYPE', 'UserKeyDestroyed', 'UserErased']);
  expect(list.stderr).toContain('There are older entries.');
  expect(cellsOf(diff)).toContainEqual(['eve', 'lost', 'VIEW_ZONE', 'in London']);
  expect(cellsOf(review)[1]).toEqual(['bob', 'yes', 'yes', '-', '-', '-', '-', 'never']);
  expect(check.stdout).toMatch(/^allowed: Viewer in London, granted by admin at 2026-03-03T09:00\S+ \(revision \d+\)/);
  expect(cellsOf(zones)[1][0]).toBe('London/Docklands');
  expect(cellsOf(users).map(([username]) => username)).toContain('eve');
});

it('erases by id, once confirmed', async () => {
  const { server, run } = await asAdmin();
  const id = `id:${(await server.admin.ok.get('/v1/users/ada')).id}`;
  await server.admin.ok.delete('/v1/users/ada');
  expect((await run('user', 'erase', 'ada', '--yes')).stderr).toContain(`Deleted as "ada": ${id} (at`);
  expect((await run('user', 'erase', id)).stderr).toContain(`Erase the personal data of ada (${id})?`);
  expect((await run('user', 'erase', id, '--yes')).code).toBe(0);
  expect(await server.admin.ok.get('/v1/audit/export')).not.toContain('Ada Lovelace');
});
