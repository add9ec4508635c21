import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';

const REMOVALS = [
  ['deletion', (api, user) => api.delete(`/v1/users/${user}`)],
  ['disabling', (api, user) => api.patch(`/v1/users/${user}`, { enabled: false })],
  ['losing the flag', (api, user) => api.delete(`/v1/users/${user}/superuser`)],
];

let service;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
});

async function expectRefused(remove) {
  const head = await headOf(service);
  expect(outcome(await remove(service.admin, 'admin'))).toBe('409 last-superuser');
  expect(await headOf(service)).toBe(head);
  const { enabled, superuser } = await service.admin.ok.get('/v1/users/admin');
  expect({ enabled, superuser }).toEqual({ enabled: true, superuser: true });
}

describe('the only superuser', () => {
  it.each(REMOVALS)('survives %s', (_, remove) => expectRefused(remove));

  it('keeps their name when a rename comes with the disabling', () =>
    expectRefused((api) => api.patch('/v1/users/admin', { username: 'root', enabled: false })));
});

describe('beside a disabled superuser', () => {
  beforeAll(async () => {
    await service.addUser(service.admin, 'standby');
    await service.admin.ok.put('/v1/users/standby/superuser');
    await service.admin.ok.patch('/v1/users/standby', { enabled: false });
  });
  afterAll(() => service.admin.ok.delete('/v1/users/standby'));

  it.each(REMOVALS)('the last one survives %s', (_, remove) => expectRefused(remove));
});

describe('beside a superuser with no password', () => {
  beforeAll(async () => {
    await service.admin.ok.post('/v1/users', { username: 'locked-out' });
    await service.admin.ok.put('/v1/users/locked-out/superuser');
  });
  afterAll(() => service.admin.ok.delete('/v1/users/locked-out'));

  it.each(REMOVALS)('the last one survives %s', (_, remove) => expectRefused(remove));
});

describe('of two superusers', () => {
  let survivor;
  let rivals = 0;
  beforeAll(() => {
    survivor = { name: 'admin', api: service.admin };
  });

  async function pair() {
    const name = `rival${++rivals}`;
    const api = await service.addUser(survivor.api, name);
    await survivor.api.ok.put(`/v1/users/${name}/superuser`);
    return [{ name, api }, survivor];
  }

  async function expectOnlySuperuser({ name, api }) {
    const users = await api.all('/v1/users');
    expect(users.filter((user) => user.superuser && user.enabled).map((user) => user.username)).toEqual([name]);
  }

  it.each([
    [...REMOVALS[0], '401 unauthenticated'],
    [...REMOVALS[1], '401 unauthenticated'],
    [...REMOVALS[2], '403 forbidden'],
  ])('exactly one succeeds at the %s of the other', async (_, remove, refusal) => {
    const both = await pair();
    const replies = await Promise.all([remove(both[0].api, both[1].name), remove(both[1].api, both[0].name)]);
    const outcomes = replies.map(outcome);
    survivor = both[outcomes.indexOf('200')];
    expect(outcomes.toSorted()).toEqual(['200', refusal]);
    await expectOnlySuperuser(survivor);
  });

  it.each(REMOVALS)('exactly one succeeds at their own %s', async (_, remove) => {
    const both = await pair();
    const outcomes = (await Promise.all(both.map(({ api, name }) => remove(api, name)))).map(outcome);
    survivor = both[outcomes.indexOf('409 last-superuser')];
    expect(outcomes.toSorted()).toEqual(['200', '409 last-superuser']);
    await expectOnlySuperuser(survivor);
  });
});
