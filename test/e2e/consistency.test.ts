import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON } from '../support/two-cities.js';

const QUESTION = { user: 'manager', permission: 'VIEW_ZONE', zone: 'London/Docklands' };

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
});

describe.each([
  ...[
    '/v1/me',
    '/v1/users',
    '/v1/users/admin',
    '/v1/users/admin/keys',
    '/v1/users/admin/zones?permission=VIEW_ZONE',
    '/v1/service-keys',
    '/v1/organizations',
    LONDON,
    `${LONDON}/members`,
    `${LONDON}/zones`,
    `${LONDON}/zones/Docklands`,
    `${LONDON}/zones/Docklands/users?permission=VIEW_ZONE`,
    '/v1/zones',
    '/v1/roles',
    '/v1/permissions',
  ].map((path) => [
    path,
    (fields) => admin.get(`${path}${path.includes('?') ? '&' : '?'}${new URLSearchParams(fields)}`),
  ]),
  ['/v1/check', (fields) => admin.post('/v1/check', { ...QUESTION, ...fields })],
  ['/v1/check/batch', (fields) => admin.post('/v1/check/batch', { checks: [QUESTION], ...fields })],
])('%s', (path, ask) => {
  it('reflects the command that was just acknowledged, and says so', async () => {
    const { revision } = await admin.ok.patch(`${LONDON}/zones/Docklands`, { description: path });
    for (const fields of [{}, { atLeast: 0 }, { atLeast: revision }, { consistency: 'full' }]) {
      expect((await ask(fields)).body.revision).toBe(revision);
    }
  });

  it('refuses a demand that it cannot read', async () => {
    for (const atLeast of [-1, 1.5, 'soon', '', 1e30]) {
      expect(complaint(await ask({ atLeast }))).toBe('400 invalid-request: atLeast');
    }
    expect(complaint(await ask({ consistency: 'strong' }))).toBe('400 invalid-request: consistency');
  });
});

it('answers 503, and no guess, for a revision that does not come', async () => {
  const atLeast = (await headOf(service)) + 1000;
  const replies = await Promise.all([
    admin.post('/v1/check', { ...QUESTION, atLeast }),
    admin.get(`/v1/zones?atLeast=${atLeast}`),
  ]);
  expect(replies.map((reply) => [outcome(reply), reply.headers['retry-after']])).toEqual(
    Array(2).fill(['503 unavailable', expect.stringMatching(/^[1-9]\d*$/)]),
  );
});

it('shows each grant and revocation to the very next check', async () => {
  for (let round = 0; round < 20; round++) {
    const allowed = round % 2 === 0;
    const { revision } = await admin.ok[allowed ? 'put' : 'delete'](`${LONDON}/members/manager/roles/Viewer`);
    const answer = await admin.ok.post('/v1/check', QUESTION);
    expect([answer.allowed, answer.revision]).toEqual([allowed, revision]);
  }
});
