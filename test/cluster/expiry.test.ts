import { startCluster } from './cluster.js';
import { until } from '../support/until.js';

const USERS = ['ann', 'bob', 'cat', 'dan'];

jest.setTimeout(300_000);

it('two servers record each expiry once', async () => {
  const { servers, readLog } = await startCluster();
  const expired = async () =>
    (await readLog())
      .flatMap(({ events }) => events.map(({ event }) => event))
      .filter(({ type }) => type === 'RoleExpired')
      .map(({ username }) => username);

  for (const [index, username] of USERS.entries()) {
    // The servers run on the real clock, so a busy machine may deliver the grant after its end.
    await until(`${username} has a grant`, async () => {
      const grants = [{ organization: 'Organization1', role: 'Viewer', expiresAt: new Date(Date.now() + 1000) }];
      return (await servers[index % 2].admin.post('/v1/users', { username, grants })).status === 201;
    });
  }
  // Each server looks for what is due before it decides a command, so these make them race for it.
  const nudge = () =>
    Promise.all(servers.map(({ admin }) => admin.ok.put('/v1/organizations/Organization1/members/admin')));
  await until('all have expired', async () => {
    await nudge();
    return new Set(await expired()).size === USERS.length;
  });
  await nudge();

  expect((await expired()).sort()).toEqual(USERS);
  const checks = USERS.map((user) => ({ user, permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' }));
  for (const { admin } of servers) {
    const { results } = await admin.ok.post('/v1/check/batch', { checks, consistency: 'full' });
    expect(results.map(({ reason }) => reason.code)).toEqual(USERS.map(() => 'no-role'));
  }
});
