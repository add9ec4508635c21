import { HOUR, manualClock } from '../support/clock.js';
import { complaint, headOf } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const clock = manualClock();
let service, admin, ny, ldn, ann, ids, grant, everything;

const trail = (api, query = '') => api.all(`/v1/audit?${query.replaceAll('THE_GRANT', clock.in(-HOUR))}`);
const sentences = async (api, query) => (await trail(api, query)).map(({ sentence }) => sentence);
const revisions = (entries) => entries.map(({ revision }) => revision);

afterAll(() => service.stop());
beforeAll(async () => {
  ({ admin } = service = await startService({ clock: clock.now }));
  ids = await foundTwoCities(service);
  ny = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  ldn = await service.addUser(admin, 'ldn', ['London', 'Manager']);
  ann = await service.addUser(ny, 'ann', ['New York', 'Viewer']);
  for (const [name, api] of Object.entries({ admin, ny, ldn, ann })) ids[name] = (await api.ok.get('/v1/me')).id;

  clock.advance(HOUR);
  grant = await ldn.ok.put(`${LONDON}/members/ann/roles/Viewer`, undefined, { 'x-request-id': 'the-grant' });
  clock.advance(HOUR);
  await ny.ok.patch('/v1/users/ann', { fullName: 'Ann Archer' });
  await admin.ok.patch('/v1/users/ann', { username: 'anna' });
  await admin.ok.patch(`${LONDON}/zones/Docklands`, { organization: 'New York' });
  await admin.ok.patch(`${NEW_YORK}/zones/Campus`, { organization: 'London' });
  await ldn.ok.patch(`${LONDON}/zones/Campus`, { name: 'Mews' });

  for (let round = 0; round < 2; round++) {
    await ny.ok.post('/v1/users', { username: 'temp', grants: [{ organization: 'New York' }] });
    await ny.ok.delete('/v1/users/temp');
  }
  await admin.ok.post('/v1/organizations', { name: 'Paris' });
  await admin.ok.post('/v1/organizations/Paris/zones', { name: 'Marais' });
  await admin.ok.delete('/v1/organizations/Paris/zones/Marais');
  await admin.ok.delete('/v1/organizations/Paris');
  everything = await trail(admin);
});

describe('the trail', () => {
  it('has every event once, newest first', async () => {
    expect(revisions(everything)).toEqual([...Array((await headOf(service)) + 1).keys()].reverse());
  });

  it('tells who did what with which sign-in, under the names of the time', async () => {
    const [signIn] = await trail(admin, 'type=SignedIn&user=ldn');
    expect(everything.find(({ revision }) => revision === grant.revision)).toEqual({
      id: expect.any(String),
      revision: grant.revision,
      time: clock.in(-HOUR),
      type: 'RoleGranted',
      sentence: 'ldn granted Viewer in London to ann.',
      actor: { id: ids.ldn, username: 'ldn' },
      credential: { id: signIn.data.sessionId, kind: 'session' },
      channel: 'cli',
      requestId: 'the-grant',
      commandId: expect.any(String),
      data: {
        userId: ids.ann,
        username: 'ann',
        organizationId: ids.london,
        organization: 'London',
        roleId: (await admin.ok.get('/v1/roles/Viewer')).id,
        role: 'Viewer',
        expiresAt: null,
      },
    });
  });

  it.each([1, 7])('gives the same entries in pages of %i', async (limit) => {
    for (const [api, query] of [
      [admin, ''],
      [ny, ''],
      [ldn, 'user=anna&organization=London'],
    ]) {
      expect(await trail(api, `${query}&limit=${limit}`)).toEqual(await trail(api, query));
    }
  });
});

describe('a filter', () => {
  const FILTERS = {
    'actor=NY': ({ actor }) => actor?.id === ids.ny,
    'user=anna': ({ data }) => data.userId === ids.ann,
    'zone=London/Mews': ({ data }) => data.zoneId === ids.campus,
    'type=RoleGranted,ZoneMoved,UserRenamed': ({ type }) => /RoleGranted|ZoneMoved|UserRenamed/.test(type),
    'since=THE_GRANT': ({ time }) => time >= clock.in(-HOUR),
    'until=THE_GRANT': ({ time }) => time <= clock.in(-HOUR),
  };
  const pairs = Object.keys(FILTERS).flatMap((one, index, all) => all.slice(index + 1).map((other) => [one, other]));

  it.each(Object.keys(FILTERS))('%s keeps the entries that meet it', async (query) => {
    const expected = everything.filter(FILTERS[query]);
    expect(expected).not.toEqual([]);
    expect(await trail(admin, query)).toEqual(expected);
  });

  it.each(pairs)('%s with %s keeps those that meet both', async (one, other) => {
    const expected = everything.filter(FILTERS[one]).filter(FILTERS[other]);
    expect(await trail(admin, `${one}&${other}&limit=5`)).toEqual(expected);
  });

  it('by organization finds what affected it, once each', async () => {
    expect(await sentences(admin, 'organization=london&since=THE_GRANT')).toEqual([
      'ldn renamed the zone London/Campus to Mews.',
      'admin moved the zone Campus from New York to London.',
      'admin moved the zone Docklands from London to New York.',
      'admin renamed the user ann to anna.',
      'ldn granted Viewer in London to ann.',
      'ldn added ann to London.',
    ]);
    expect(await sentences(admin, 'organization=London&user=anna&actor=admin')).toEqual([
      'admin renamed the user ann to anna.',
    ]);
  });

  it('takes ids', async () => {
    const byId = `actor=id:${ids.admin}&organization=id:${ids.london}&zone=id:${ids.campus}`;
    expect(await sentences(admin, byId)).toEqual(['admin moved the zone Campus from New York to London.']);
    expect(await trail(admin, `user=id:${ids.ann}`)).toEqual(await trail(admin, 'user=anna'));
  });

  it('finds all that was deleted under a name', async () => {
    const lifetime = ['ny deleted the user temp.', 'ny created the user temp.'];
    const zone = ['admin deleted the zone Paris/Marais.', 'admin created the zone Paris/Marais.'];
    expect(await sentences(admin, 'user=TEMP&type=UserCreated,UserDeleted')).toEqual([...lifetime, ...lifetime]);
    expect(await sentences(admin, 'zone=paris/marais')).toEqual(zone);
    expect(await sentences(admin, 'organization=Paris')).toEqual([
      'admin deleted the organization Paris.',
      ...zone,
      'admin created the organization Paris.',
    ]);
  });

  it.each([
    'actor=nobody',
    'user=id:none',
    'user=id:%00',
    'organization=Rome',
    'zone=London/None',
    'until=2001-01-01T00:00:00Z',
    'since=2999-01-01T00:00:00Z',
  ])('%s finds nothing', async (query) => expect(await trail(admin, query)).toEqual([]));

  it.each([
    'type=Nothing',
    'type=',
    'zone=Campus',
    'since=yesterday',
    'until=2026-02-30T00:00:00Z',
    'cursor=x',
    'limit=0',
  ])('%s is refused', async (query) => {
    expect(complaint(await admin.get(`/v1/audit?${query}`))).toBe(`400 invalid-request: ${query.split('=')[0]}`);
  });
});

describe('who sees what', () => {
  const isOwn = (id) => (entry) => entry.actor?.id === id || entry.data.userId === id;

  it('shows a Viewer their own entries', async () => {
    expect(await trail(ann)).toEqual(everything.filter(isOwn(ids.ann)));
  });

  it('shows a Manager their organization and their own entries', async () => {
    const affecting = revisions(await trail(admin, 'organization=New%20York'));
    const expected = everything.filter((entry) => affecting.includes(entry.revision) || isOwn(ids.ny)(entry));
    expect(revisions(await trail(ny))).toEqual(revisions(expected));
  });

  it("shows a profile to its user and their home's Managers, and not to a host", async () => {
    const profiles = async (api) => (await trail(api, 'type=UserProfileChanged')).map(({ data }) => data);
    const changed = [{ userId: ids.ann, username: 'ann', fullName: 'Ann Archer' }];
    expect(await Promise.all([admin, ny, ann, ldn].map(profiles))).toEqual([changed, changed, changed, []]);
    expect(await sentences(ldn, 'user=anna')).toEqual([
      'admin renamed the user ann to anna.',
      'ldn granted Viewer in London to ann.',
      'ldn added ann to London.',
    ]);
  });

  it('names nothing of another organization to a Manager', async () => {
    const paths = [
      '/v1/audit',
      '/v1/audit/export',
      '/v1/audit/export?format=jsonl',
      `/v1/audit/diff?from=0&to=${everything[0].revision}`,
    ];
    const text = (await Promise.all(paths.map((path) => ny.ok.get(path)))).map((it) => JSON.stringify(it)).join();
    expect(['London', ids.london, 'ldn', ids.ldn, 'Mews', 'Paris'].filter((word) => text.includes(word))).toEqual([]);
  });

  it('shows a Manager only their end of a move', async () => {
    expect(await sentences(ny, `zone=id:${ids.campus}`)).toEqual([
      'admin moved the zone Campus from New York to another organization.',
      'admin created the zone New York/Campus.',
    ]);
    expect((await trail(ny, 'zone=New%20York/Docklands')).map(({ data }) => data)).toEqual([
      {
        zoneId: ids.docklands,
        zone: 'Docklands',
        organizationId: ids.newYork,
        organization: 'New York',
        previousOrganizationId: null,
        previousOrganization: null,
      },
    ]);
  });

  it('answers a filter for what a Manager cannot see as if it did not exist', async () => {
    const nothing = await ny.ok.get('/v1/audit?organization=Rome');
    const queries = [
      'organization=London',
      `organization=id:${ids.london}`,
      'organization=Paris',
      'zone=London/Mews',
      `zone=London/id:${ids.campus}`,
      'user=ldn',
      'actor=ldn',
    ];
    for (const query of queries) expect([query, await ny.ok.get(`/v1/audit?${query}`)]).toEqual([query, nothing]);
  });
});

it('shows no zone to someone who manages users without viewing zones', async () => {
  await admin.ok.post('/v1/roles', { name: 'Registrar', permissions: ['MANAGE_USERS'] });
  await admin.ok.post('/v1/organizations', { name: 'Oslo' });
  await admin.ok.post('/v1/organizations/Oslo/zones', { name: 'Fjord' });
  const registrar = await service.addUser(admin, 'registrar', ['Oslo', 'Registrar']);
  const types = (await registrar.all('/v1/audit?organization=Oslo')).map(({ type }) => type);
  expect([types.includes('OrganizationCreated'), types.includes('ZoneCreated')]).toEqual([true, false]);
  expect(await registrar.all('/v1/audit?zone=Oslo/Fjord')).toEqual([]);
});
