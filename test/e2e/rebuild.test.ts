import { rebuilt } from '../support/rebuilt.js';
import { startService } from '../support/service.js';

let service, admin;
beforeEach(async () => ({ admin } = service = await startService()));
afterEach(() => service.stop());

it('starts nothing in a dry run', async () => {
  const { events } = await admin.ok.post('/v1/system/rebuild?dryRun=true');
  expect(events).toEqual([{ type: 'RebuildRequested', data: {} }]);
  expect(await admin.ok.get('/v1/system/rebuild')).toEqual({ state: 'idle' });
});

it('rebuilds while changes and checks go on, and ends with the same answers', async () => {
  const grants = [{ organization: 'Organization1', role: 'Viewer' }];
  await Promise.all(Array.from({ length: 400 }, (_, n) => admin.ok.post('/v1/users', { username: `u${n}`, grants })));
  const before = await admin.all('/v1/users');

  await admin.ok.post('/v1/system/rebuild');
  let granted = true;
  do {
    granted = !granted;
    await admin.ok[granted ? 'put' : 'delete']('/v1/organizations/Organization1/members/u0/roles/Viewer');
    const question = { user: 'u0', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };
    expect((await admin.ok.post('/v1/check', question)).allowed).toBe(granted);
  } while ((await admin.ok.get('/v1/system/rebuild')).state === 'running');

  expect(await rebuilt(admin)).toMatchObject({ state: 'done' });
  expect(await admin.all('/v1/users')).toEqual(before);
});

it('starts no second rebuild for a retry', async () => {
  const request = () => admin.ok.post('/v1/system/rebuild', undefined, { 'idempotency-key': 'once' });
  const first = await request();
  const status = await rebuilt(admin);
  expect(await request()).toEqual(first);
  expect(await admin.ok.get('/v1/system/rebuild')).toEqual(status);
});
