import { DAY, manualClock } from '../support/clock.js';
import { headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const clock = manualClock();
const keyed = (key) => ({ 'idempotency-key': key });
const answer = ({ status, body }) => ({ status, body });

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ clock: clock.now });
  await foundTwoCities(service);
  // A key outlives the day that one test lets pass; a sign-in need not.
  admin = service.as((await service.admin.ok.post('/v1/users/admin/keys', { name: 'tests' })).token);
  await admin.ok.post('/v1/users', { username: 'ann' });
});

const head = () => headOf({ admin });

async function expectReplayed(request, first) {
  const before = await head();
  expect(answer(await request())).toEqual(answer(first));
  expect(await head()).toBe(before);
}

it('gives a retry the first answer', async () => {
  const create = () => admin.post('/v1/organizations', { name: 'Paris' }, keyed('paris'));
  const first = await create();
  expect(first.status).toBe(201);
  await expectReplayed(create, first);
});

it('gives a retried deletion the first answer, and spares a namesake', async () => {
  await admin.ok.post(`${LONDON}/zones`, { name: 'Soho' });
  const remove = () => admin.delete(`${LONDON}/zones/Soho`, undefined, keyed('soho'));
  const first = await remove();
  await expectReplayed(remove, first);
  await admin.ok.post(`${LONDON}/zones`, { name: 'Soho' });
  await expectReplayed(remove, first);
});

it('keeps a grant revoked when it is retried after the revocation', async () => {
  const role = `${NEW_YORK}/members/ann/roles/Viewer`;
  const grant = () => admin.put(role, undefined, keyed('grant'));
  const first = await grant();
  await admin.ok.delete(role);
  await expectReplayed(grant, first);
  const check = await admin.ok.post('/v1/check', { user: 'ann', permission: 'VIEW_ZONE', zone: 'New York/Campus' });
  expect(check.allowed).toBe(false);
});

it('makes one change for retries that arrive at once', async () => {
  const before = await head();
  const create = () => admin.post('/v1/organizations', { name: 'Rome' }, keyed('rome'));
  const replies = await Promise.all(Array.from({ length: 8 }, create));
  const { id } = await admin.ok.get('/v1/organizations/Rome');
  expect(replies.map(answer)).toEqual(Array(8).fill({ status: 201, body: { id, revision: before + 1 } }));
  expect(await head()).toBe(before + 1);
});

it('refuses the key on another body, path or method', async () => {
  await admin.ok.post(`${LONDON}/zones`, { name: 'City' }, keyed('used'));
  await admin.ok.put(`${LONDON}/members/ann`, undefined, keyed('member'));
  await admin.ok.post('/v1/users', { username: 'bob', password: PASSWORD }, keyed('bob'));
  const before = await head();
  const replies = [
    await admin.post(`${LONDON}/zones`, { name: 'Strand' }, keyed('used')),
    await admin.post(`${NEW_YORK}/zones`, { name: 'City' }, keyed('used')),
    await admin.delete(`${LONDON}/members/ann`, undefined, keyed('member')),
    await admin.post('/v1/users', { username: 'bob', password: `${PASSWORD}!` }, keyed('bob')),
  ];
  expect(replies.map(outcome)).toEqual(Array(4).fill('422 idempotency-key-reused'));
  expect(await head()).toBe(before);
});

it('belongs to the user, whichever credential they use', async () => {
  const manager = await service.addUser(admin, 'ny-manager', ['New York', 'Manager']);
  const create = (api, name) => api.post(`${NEW_YORK}/zones`, { name }, keyed('shared'));
  const first = await create(admin, 'Bronx');
  await expectReplayed(() => create(service.admin, 'Bronx'), first);
  expect(outcome(await create(manager, 'Bronx'))).toBe('409 name-taken');
  expect(outcome(await create(manager, 'Queens'))).toBe('201');
});

it('is not used up by a refusal or a dry run', async () => {
  expect(outcome(await admin.post('/v1/organizations', { name: 'London' }, keyed('spare')))).toBe('409 name-taken');
  await admin.ok.post('/v1/organizations?dryRun=true', { name: 'Oslo' }, keyed('spare'));
  await admin.ok.post('/v1/organizations', { name: 'Oslo' }, keyed('spare'));
  expect(namesOf(await admin.all('/v1/organizations?search=Oslo'))).toEqual(['Oslo']);
});

it.each([
  ['/v1/users/admin/keys', { name: 'once' }],
  ['/v1/service-keys', { name: 'once', scopes: ['check'] }],
])('does not repeat the secret of POST %s', async (path, body) => {
  const create = () => service.admin.post(path, body, keyed(path));
  const { token, ...rest } = (await create()).body;
  await expectReplayed(create, { status: 201, body: rest });
  expect(outcome(await service.as(token).post('/v1/check', { user: 'ann', permission: 'NONE' }))).toBe('200');
});

it('holds across restarts for 24 hours, and no longer', async () => {
  const create = () => admin.post('/v1/organizations', { name: 'Lima' }, keyed('lima'));
  const first = await create();
  await service.restart();
  await expectReplayed(create, first);

  clock.advance(DAY - 1);
  await service.restart({ meanwhile: service.stores.dropReadModels });
  await expectReplayed(create, first);
  clock.advance(1);
  expect(outcome(await create())).toBe('409 name-taken');
  expect(outcome(await admin.post('/v1/organizations', { name: 'Quito' }, keyed('lima')))).toBe('201');
});
