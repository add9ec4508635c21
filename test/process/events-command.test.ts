import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterTest, scratchFolder } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { until } from '../support/until.js';

let service;
beforeAll(async () => (service = await startService()));
afterAll(() => service.stop());

function events(...args) {
  const env = { HOME: scratchFolder(), ZONEWARDEN_URL: service.url, ZONEWARDEN_TOKEN: service.admin.token };
  const child = spawn(process.execPath, ['dist/apps/cli/src/main.js', 'events', ...args], { env });
  afterTest(() => void child.kill());
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return {
    child,
    following: () => until('it follows', () => output.stderr.startsWith('Following')),
    ended: once(child, 'close').then(([code]) => ({ code, ...output })),
  };
}

const addZone = (name) => service.admin.ok.post('/v1/organizations/Organization1/zones', { name });

it('lists events', async () => {
  const { stdout } = await events('list', '--after', '-1', '--type', 'zonewarden.role.*', '--limit', '1').ended;
  expect(stdout).toMatch(
    /^REVISION +TIME +TYPE +ACTOR +ABOUT\n\d+ +\S+Z +zonewarden.role.granted +- +admin, SysAdmin, Organization1\n$/,
  );
});

it('follows from the head, with an object a line', async () => {
  const tail = events('tail', '--json', '--limit', '2');
  await tail.following();
  const { revision } = await addZone('One');
  await addZone('Two');
  const { items } = await service.admin.ok.get(`/v1/events?after=${revision - 1}`);
  const { code, stdout } = await tail.ended;
  expect({ code, stdout }).toEqual({ code: 0, stdout: items.map((item) => `${JSON.stringify(item)}\n`).join('') });
});

it('stops following once its reader has left', async () => {
  const tail = events('tail');
  await tail.following();
  tail.child.stdout.destroy();
  await addZone('Three');
  expect((await tail.ended).code).toBe(0);
});
