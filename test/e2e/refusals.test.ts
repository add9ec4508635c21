import { HOUR, manualClock } from '../support/clock.js';
import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

// Eight a minute, of which one source or user gets two.
const ENV = {
  ZONEWARDEN_REFUSALS_PER_MINUTE: '8',
  ZONEWARDEN_TRUSTED_PROXIES: '127.0.0.1',
  ZONEWARDEN_SESSION_MINUTES: '6000',
};
const clock = manualClock();
let service, admin, ny, ldn, ann, annId;

afterAll(() => service.stop());
beforeAll(async () => {
  ({ admin } = service = await startService({ env: ENV, clock: clock.now }));
  await foundTwoCities(service);
  ny = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  ldn = await service.addUser(admin, 'ldn', ['London', 'Manager']);
  ann = await service.addUser(admin, 'ann', ['New York', 'Viewer']);
  annId = (await ann.ok.get('/v1/me')).id;
});
beforeEach(() => clock.advance(HOUR));

const fail = (username, source = '192.0.2.1') =>
  service.anonymous.post('/v1/sessions', { username, password: 'not the password' }, { 'x-forwarded-for': source });

/** This test's entries, oldest first. */
async function recorded(api = admin) {
  const entries = await api.all(`/v1/audit?since=${clock.in(0)}`);
  return entries.reverse().map(({ sentence, actor, data }) => ({ sentence, actor: actor?.username, ...data }));
}

it('records a failed sign-in, for the user and their home to see', async () => {
  await fail('ANN');
  const entry = {
    sentence: 'A sign-in as ann failed with invalid-credentials.',
    userId: annId,
    username: 'ann',
    channel: 'api',
    code: 'invalid-credentials',
    sourceAddress: '192.0.2.1',
    skipped: 0,
  };
  expect(await Promise.all([admin, ny, ann, ldn].map(recorded))).toEqual([[entry], [entry], [entry], []]);
});

it('keeps neither an unknown name nor its source', async () => {
  await fail('nobody');
  expect(await recorded()).toEqual([
    {
      sentence: 'A sign-in as an unknown user failed with invalid-credentials.',
      userId: null,
      username: null,
      channel: 'api',
      code: 'invalid-credentials',
      skipped: 0,
    },
  ]);
});

it('records a refused command, at the door or by a rule', async () => {
  await ann.delete(`${NEW_YORK}/zones/Campus`);
  await admin.delete('/v1/users/admin');
  const refusal = (actor, operation, code, target) => ({
    sentence: `${actor} was refused ${operation} with ${code}.`,
    ...{ actor, operation, code, target, skipped: 0 },
  });
  const ofAnn = refusal('ann', 'zonewarden.deleteZone', 'forbidden', { organization: 'New York', zone: 'Campus' });
  expect(await recorded()).toEqual([
    ofAnn,
    refusal('admin', 'zonewarden.deleteUser', 'last-superuser', { user: 'admin' }),
  ]);
  expect([await recorded(ann), await recorded(ldn)]).toEqual([[ofAnn], []]);
});

it('records what is hidden like what does not exist', async () => {
  await ny.delete(`${LONDON}/zones/Docklands`);
  await ny.delete('/v1/organizations/Rome/zones/Docklands');
  const [hidden, absent] = await recorded(ny);
  expect(hidden).toEqual({ ...absent, target: { organization: 'London', zone: 'Docklands' } });
  expect(await recorded(ldn)).toEqual([]);
});

it('records no query, preview, bad input or command without a credential', async () => {
  const head = await headOf(service);
  const replies = [
    await ann.get('/v1/service-keys'),
    await ann.post('/v1/check', { user: 'ny', permission: 'NONE' }),
    await ann.delete(`${NEW_YORK}/zones/Campus?dryRun=true`),
    await admin.post('/v1/users', { username: '-' }),
    await service.anonymous.post('/v1/sessions', { username: 'ann' }),
    await service.anonymous.delete('/v1/users/ann'),
    await ann.post('/v1/nowhere'),
  ];
  expect(replies.map(({ status }) => status)).toEqual([403, 403, 403, 400, 400, 401, 404]);
  expect([await recorded(), await headOf(service)]).toEqual([[], head]);
});

it("bounds one user's refusals, leaves room for others, and counts what it left out", async () => {
  const actorsAndGaps = async () => (await recorded()).map(({ actor, skipped }) => [actor, skipped]);
  for (let count = 0; count < 12; count++) expect(outcome(await ann.delete('/v1/users/ny'))).toBe('403 forbidden');
  await ny.delete('/v1/users/ldn');
  expect(await actorsAndGaps()).toEqual([
    ['ann', 0],
    ['ann', 0],
    ['ny', 10],
  ]);
  clock.advance(HOUR);
  await ann.delete('/v1/users/ny');
  expect(await actorsAndGaps()).toEqual([['ann', 0]]);
});

it('bounds failed sign-ins from many sources, apart from refused commands', async () => {
  for (let n = 0; n < 11; n++) await fail(`stranger${n}`, `198.51.100.${n}`);
  await ann.delete('/v1/users/ny');
  expect((await recorded()).map(({ code }) => code)).toEqual([...Array(8).fill('invalid-credentials'), 'forbidden']);
  clock.advance(HOUR);
  await fail('ann');
  expect((await recorded()).map(({ sentence }) => sentence)).toEqual([
    'A sign-in as ann failed with invalid-credentials (3 earlier refusals were not recorded).',
  ]);
  expect(outcome(await service.anonymous.post('/v1/sessions', { username: 'ann', password: PASSWORD }))).toBe('201');
});
