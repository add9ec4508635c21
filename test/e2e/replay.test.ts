import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

let service, admin;
let now = Date.parse('2030-01-01T00:00:00Z');
afterAll(() => service.stop());
beforeAll(async () => ({ admin } = service = await startService({ clock: () => now })));

const replay = (to, format = 'yaml') => admin.get(`/v1/audit/replay?to=${to}&format=${format}`);

it('gives at each revision and time the export that was made then', async () => {
  const moments = [];
  const steps = [
    () => foundTwoCities(service),
    () => admin.ok.post('/v1/roles', { name: 'Analyst', permissions: ['VIEW_ZONE'] }),
    () => admin.ok.post('/v1/users', { username: 'ada', fullName: 'Ada L' }),
    () => admin.ok.put(`${NEW_YORK}/members/ada/roles/Analyst`, { expiresAt: new Date(now + 1500).toISOString() }),
    () => admin.ok.patch(NEW_YORK, { name: 'Gotham' }),
    () => admin.ok.delete('/v1/organizations/Gotham/zones/Campus'),
    () => admin.ok.delete('/v1/users/ada'),
  ];
  for (const step of steps) {
    now += 1000;
    await step();
    const { text, headers } = await admin.get('/v1/export/configuration');
    moments.push({ text, revision: headers['zonewarden-revision'], time: new Date(now).toISOString() });
  }
  expect(new Set(moments.map(({ text }) => text)).size).toBe(steps.length);
  for (const { text, revision, time } of moments) {
    for (const to of [revision, time])
      expect(await replay(to)).toMatchObject({ text, headers: { 'zonewarden-revision': revision } });
  }
});

it('leaves out the profile of a user who has been erased since', async () => {
  const { id, revision } = await admin.ok.post('/v1/users', { username: 'gone', fullName: 'Marker Name' });
  const entry = async () => (await replay(revision, 'json')).body.users.find(({ username }) => username === 'gone');
  expect((await entry()).fullName).toBe('Marker Name');
  await admin.ok.delete('/v1/users/gone');
  await admin.ok.post(`/v1/users/id:${id}/erasure`);
  expect((await entry()).fullName).toBeNull();
});

it.each([1_000_000, '2999-01-01T00:00:00Z', 'yesterday'])('refuses to replay to %s', async (to) => {
  expect(outcome(await replay(to))).toBe('400 invalid-request');
});
