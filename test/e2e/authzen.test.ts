import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';

const user = (id) => ({ type: 'user', id });
const zone = (id) => ({ type: 'zone', id });
const organization = (id) => ({ type: 'organization', id });
const SYSTEM = { type: 'system', id: 'zonewarden' };
const [CAMPUS, DOCKLANDS] = [zone('New York/Campus'), zone('London/Docklands')];
const VIEW = { name: 'VIEW_ZONE' };
const ALLOWED = { subject: user('ada'), action: VIEW, resource: CAMPUS };
const REQUESTS = {
  evaluation: ALLOWED,
  evaluations: ALLOWED,
  'search/subject': { ...ALLOWED, subject: { type: 'user' } },
  'search/resource': { ...ALLOWED, resource: { type: 'zone' } },
  'search/action': { subject: user('ada'), resource: CAMPUS },
};
const DISCOVERY = '/.well-known/authzen-configuration';

let service, gateway, manager, stranger, ids, revision;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  const { admin } = service;
  const key = async (scope) =>
    service.as((await admin.ok.post('/v1/service-keys', { name: scope, scopes: [scope] })).token);
  ids = await foundTwoCities(service);
  await admin.ok.post(`${NEW_YORK}/zones`, { name: 'Pier/9' });
  await admin.ok.post('/v1/permissions', { name: 'EXPORT' });
  await admin.ok.post('/v1/roles', { name: 'Analyst', permissions: ['VIEW_ZONE', 'EXPORT'] });
  await admin.ok.put('/v1/operations/reports.export', { permission: 'EXPORT' });
  await admin.ok.put('/v1/operations/manage_zones', { permission: 'NONE' });
  await admin.ok.post('/v1/users', { username: 'ada', grants: [{ organization: 'New York', role: 'Analyst' }] });
  await admin.ok.post('/v1/users', { username: 'sam', grants: [{ organization: 'London', role: 'SysAdmin' }] });
  manager = await service.addUser(admin, 'meg', ['New York', 'Manager']);
  [gateway, stranger] = [await key('check'), await key('events')];
  revision = await headOf(service);
});

const send = (path, body, headers?, api = gateway) => api.post(`/access/v1/${path}`, body, headers);
const ask = (path, body, api = gateway) => api.ok.post(`/access/v1/${path}`, body);
const decisions = async (body, api?) =>
  (await ask('evaluations', body, api)).evaluations.map(({ decision }) => decision);
const namesIn = ({ results }) => results.map(({ id, name }) => id ?? name).sort();
const found = async (kind, body, api?) => namesIn(await ask(`search/${kind}`, body, api));

describe('an evaluation', () => {
  it('gives the decision, with its reason and revision as context', async () => {
    expect(await ask('evaluation', ALLOWED)).toEqual({
      decision: true,
      context: { reason: { code: 'role', role: 'Analyst', organization: 'New York' }, revision },
    });
  });

  it.each([
    [{ action: { name: 'reports.export' } }, true, 'role'],
    [{ resource: organization('new york') }, true, 'role'],
    [
      { subject: user('sam'), action: { name: 'MANAGE_SYSTEM' }, resource: { type: 'system', id: 'any' } },
      true,
      'role',
    ],
    [{ resource: DOCKLANDS }, false, 'not-a-member'],
    [{ action: { name: 'manage_zones' } }, false, 'no-role'],
    [{ subject: user('nobody') }, false, 'unknown-user'],
    [{ subject: { type: 'group', id: 'ada' } }, false, 'unknown-subject-type'],
    [{ action: { name: 'fly' } }, false, 'unknown-operation'],
    [{ resource: zone('Campus') }, false, 'unknown-zone'],
    [{ resource: { type: 'record', id: '1' } }, false, 'unknown-resource-type'],
    [{ subject: user('admin'), resource: SYSTEM }, false, 'held-per-organization'],
  ])('answers %j with a 200 and %s', async (change, decision, code) => {
    const { status, body } = await send('evaluation', { ...ALLOWED, ...change });
    expect([status, body.decision, body.context.reason.code]).toEqual([200, decision, code]);
  });

  it('takes ids as references', async () => {
    expect((await ask('evaluation', { ...ALLOWED, resource: zone(`id:${ids.campus}`) })).decision).toBe(true);
  });

  it('takes freshness from the context', async () => {
    const within = (zonewarden) => send('evaluation', { ...ALLOWED, context: { zonewarden } }).then(outcome);
    expect([
      await within({ atLeast: revision, consistency: 'full' }),
      await within({ atLeast: revision + 1000 }),
      await within({ atleast: 1 }),
    ]).toEqual(['200', '503 unavailable', '400 invalid-request']);
  });
});

describe('a batch', () => {
  const over = (...resources) => ({ ...ALLOWED, evaluations: resources.map((resource) => ({ resource })) });

  it('fills in defaults, answers in order, and has no decision of its own', async () => {
    const body = { ...ALLOWED, evaluations: [{}, { resource: DOCKLANDS }, { subject: user('meg'), context: {} }] };
    expect(await decisions(body)).toEqual([true, false, true]);
    expect(Object.keys(await ask('evaluations', body))).toEqual(['evaluations', 'context']);
  });

  it('replaces a default whole, and fails a bad item alone', async () => {
    const failed = (message) => ({ decision: false, context: { error: { status: 400, message } } });
    const evaluations = [{ action: VIEW, resource: { id: CAMPUS.id } }, {}, [], { action: VIEW }];
    expect((await ask('evaluations', { ...ALLOWED, action: undefined, evaluations })).evaluations).toEqual([
      failed('evaluations[0].resource.type is required.'),
      failed('evaluations[1].action is required.'),
      failed('evaluations[2] must be a JSON object.'),
      { decision: true, context: { reason: { code: 'role', role: 'Analyst', organization: 'New York' } } },
    ]);
  });

  it('fails an item that the caller may not ask', async () => {
    const { evaluations } = await ask('evaluations', over(CAMPUS, DOCKLANDS), manager);
    expect(evaluations.map(({ decision, context }) => [decision, context.error?.status])).toEqual([
      [true, undefined],
      [false, 403],
    ]);
  });

  it.each([[undefined], [[]]])('is a single evaluation if its evaluations are %j', async (evaluations) => {
    expect(await ask('evaluations', { ...ALLOWED, evaluations })).toEqual(await ask('evaluation', ALLOWED));
  });

  it.each([
    [undefined, [DOCKLANDS, CAMPUS, DOCKLANDS], [false, true, false]],
    ['execute_all', [CAMPUS, DOCKLANDS, CAMPUS], [true, false, true]],
    ['deny_on_first_deny', [CAMPUS, DOCKLANDS, CAMPUS], [true, false]],
    ['deny_on_first_deny', [CAMPUS, {}, CAMPUS], [true, false]],
    ['deny_on_first_deny', [CAMPUS, CAMPUS], [true, true]],
    ['permit_on_first_permit', [DOCKLANDS, {}, CAMPUS, CAMPUS], [false, false, true]],
  ])('with the semantic %s ends at the deciding item', async (evaluations_semantic, resources, expected) => {
    expect(await decisions({ ...over(...resources), options: { evaluations_semantic } })).toEqual(expected);
  });

  it.each([
    ['another semantic', { options: { evaluations_semantic: 'first' } }],
    ['evaluations that are no list', { evaluations: {} }],
    ['over 1,000 items', { evaluations: Array(1001).fill({}) }],
  ])('refuses %s', async (_, change) => {
    expect(outcome(await send('evaluations', { ...over(CAMPUS), ...change }))).toBe('400 invalid-request');
  });
});

describe('a search', () => {
  it('gives entities, with those who hold the permission through a role or the flag', async () => {
    expect(await ask('search/subject', { ...REQUESTS['search/subject'], action: { name: 'reports.export' } })).toEqual({
      page: { next_token: '', count: 2 },
      results: [user('admin'), user('ada')],
      context: { revision },
    });
  });

  it('finds exactly what evaluates to true', async () => {
    const subjects = ['ada', 'admin', 'manager', 'meg', 'sam'].map(user);
    const actions = [
      'BYPASS_ACCESS',
      'EXPORT',
      'MANAGE_SCOUTS',
      'MANAGE_SYSTEM',
      'MANAGE_USERS',
      'MANAGE_ZONES',
      'NONE',
      'NO_ACCESS',
      'VIEW_ZONE',
      'reports.export',
    ].map((name) => ({ name }));
    const resources = [
      CAMPUS,
      DOCKLANDS,
      zone('New York/Pier/9'),
      zone('Organization1/Zone1'),
      ...['London', 'New York', 'Organization1'].map(organization),
      SYSTEM,
    ];
    async function compare(kind, candidates, request) {
      const allowed = await decisions({ ...request, evaluations: candidates.map((one) => ({ [kind]: one })) });
      const expected = namesIn({ results: candidates.filter((_, index) => allowed[index]) });
      const searched = kind === 'action' ? {} : { [kind]: { type: candidates[0].type } };
      expect([request, await found(kind, { ...request, ...searched })]).toEqual([request, expected]);
    }
    for (const resource of [CAMPUS, organization('London'), SYSTEM]) {
      const ofItsType = resources.filter(({ type }) => type === resource.type);
      for (const subject of subjects) await compare('action', actions, { subject, resource });
      for (const action of actions) {
        await compare('subject', subjects, { action, resource });
        await Promise.all(subjects.map((subject) => compare('resource', ofItsType, { subject, action })));
      }
    }
  });

  it('shows a Manager nothing of another organization', async () => {
    const ofAdmin = (type) => found('resource', { ...ALLOWED, subject: user('admin'), resource: { type } }, manager);
    const whoViews = (resource) =>
      send('search/subject', { ...ALLOWED, resource }, {}, manager).then(({ text }) => text);
    expect([await ofAdmin('zone'), await ofAdmin('organization')]).toEqual([[], []]);
    expect(await found('subject', { ...ALLOWED, action: { name: 'NONE' } }, manager)).toEqual(['ada', 'admin', 'meg']);
    expect(await found('action', ALLOWED, manager)).toEqual(['EXPORT', 'NONE', 'VIEW_ZONE', 'reports.export']);
    expect(await whoViews(DOCKLANDS)).toBe(await whoViews(zone('Paris/Marais')));
  });

  it('ignores an id on the searched entity', async () => {
    expect(await found('subject', { ...ALLOWED, subject: user('nobody') })).toEqual(['ada', 'admin', 'meg']);
    expect(await found('resource', { ...ALLOWED, resource: DOCKLANDS })).toEqual([CAMPUS.id, 'New York/Pier/9']);
  });

  it.each([
    ['subject', 'resource'],
    ['resource', 'subject'],
    ['action', 'subject'],
    ['action', 'resource'],
  ])('for %ss needs the id of the %s, and finds nothing for an unknown id or type', async (kind, input) => {
    const withInput = (change) => ({ ...ALLOWED, [input]: { ...ALLOWED[input], ...change } });
    expect((await send(`search/${kind}`, withInput({ id: undefined }))).text).toBe(
      `invalid-request: ${input}.id is required.`,
    );
    for (const change of [{ id: 'none' }, { id: 'id:none' }, { type: 'none' }]) {
      expect(await found(kind, withInput(change))).toEqual([]);
    }
  });

  it.each(['subject', 'resource'])(
    'for %ss finds nothing of an unknown type, or for an unknown action',
    async (kind) => {
      expect(await found(kind, { ...ALLOWED, [kind]: { type: 'none' } })).toEqual([]);
      expect(await found(kind, { ...ALLOWED, action: { name: 'fly' } })).toEqual([]);
    },
  );
});

describe.each(['search/subject', 'search/resource', 'search/action'])('the pages of %s', (path) => {
  const request = { ...REQUESTS[path], context: { a: 1, b: 2 } };
  const pageWith = (page, change = {}) => send(path, { ...request, page, ...change });

  it.each([[1], [undefined]])('hold everything once, with a later limit of %s', async (limit) => {
    const pages = [(await pageWith({ limit: 1, properties: {} })).body];
    while (pages.at(-1).page.next_token !== '') {
      pages.push((await pageWith({ limit, token: pages.at(-1).page.next_token }, { context: { b: 2, a: 1 } })).body);
    }
    const { results } = await ask(path, request);
    expect(pages.map((page) => [page.page.count, page.results])).toEqual(results.map((result) => [1, [result]]));
  });

  it('can be empty or as large as there are', async () => {
    const { results, page } = (await pageWith({ limit: 0 })).body;
    const all = await ask(path, request);
    expect([results, page.next_token === '']).toEqual([[], false]);
    expect((await pageWith({ token: page.next_token })).body).toEqual(all);
    expect((await pageWith({ limit: 5000, token: '' })).body).toEqual(all);
  });

  it('refuse a changed request, a foreign token and a negative limit', async () => {
    const token = (await pageWith({ limit: 1 })).body.page.next_token;
    const replies = await Promise.all([
      pageWith({ token }, { subject: user('meg'), resource: DOCKLANDS }),
      pageWith({ token }, { context: {} }),
      pageWith({ token, limit: 2 }),
      pageWith({ token: 'foreign' }),
      pageWith({ limit: -1 }),
    ]);
    expect(replies.map(outcome)).toEqual(Array(5).fill('400 invalid-request'));
  });
});

describe.each(Object.entries(REQUESTS))('%s', (path, request) => {
  it('ignores unknown fields, properties and context, and takes a charset', async () => {
    const extra = { constructor: 1, asOf: 0, atLeast: 'x', properties: { role: 'admin' } };
    const entities = Object.entries(request).map(([name, entity]) => [name, { ...entity, ...extra }]);
    const body = { ...Object.fromEntries(entities), ...extra, context: { time: 'now' } };
    const reply = await send(path, body, { 'content-type': 'application/json; charset=utf-8' });
    expect(reply.body).toEqual(await ask(path, request));
    expect(reply.headers['content-type']).toMatch(/^application\/json/);
    expect(reply.text).not.toContain('null');
  });

  it('answers 400 with a message to missing fields, wrong types, and bad bodies', async () => {
    const { subject } = request;
    const replies = await Promise.all([
      ...Object.keys(request).flatMap((name) =>
        [undefined, null, 'text', {}].map((value) => send(path, { ...request, [name]: value })),
      ),
      send(path, { ...request, subject: { ...subject, type: 1 } }),
      send(path, { ...request, subject: { ...subject, properties: [] } }),
      send(path, { ...request, context: 'text' }),
      ...['{', '', '[]', 'null'].map((text) => send(path, text)),
      send(path, request, { 'content-type': 'text/plain' }),
    ]);
    const seen = replies.map((reply) => `${outcome(reply)} ${reply.headers['content-type']}`);
    expect([...new Set(seen)]).toEqual(['400 invalid-request text/plain; charset=utf-8']);
  });

  it('answers 401 with a challenge, and 403 to a key without the scope', async () => {
    const unknown = await send(path, request, {}, service.anonymous);
    expect([outcome(unknown), unknown.headers['www-authenticate']]).toEqual(['401 unauthenticated', 'Bearer']);
    expect((await send(path, request, {}, stranger)).text).toBe('forbidden: This needs a key with the scope "check".');
  });

  it.each(['plain-1', 'any "string", {even} this', 'long'.repeat(100)])(
    'echoes a request id, errors included (%#)',
    async (id) => {
      const headers = { 'x-request-id': id };
      const replies = [
        await send(path, request, headers),
        await send(path, '{', headers),
        await send(path, request, headers, service.anonymous),
      ];
      expect(replies.map((reply) => reply.headers['x-request-id'])).toEqual([id, id, id]);
    },
  );
});

it('echoes the bytes of an odd request id, and keeps it out of the log', async () => {
  const { headers } = await send('evaluation', Buffer.from('{}'), { 'x-request-id': 'odd café' });
  expect(headers['x-request-id']).toBe('odd café');
  expect(service.logLines.filter((line) => line.includes('odd caf'))).toEqual([]);
});

describe('discovery', () => {
  const metadataAt = (origin) => ({
    policy_decision_point: origin,
    access_evaluation_endpoint: `${origin}/access/v1/evaluation`,
    access_evaluations_endpoint: `${origin}/access/v1/evaluations`,
    search_subject_endpoint: `${origin}/access/v1/search/subject`,
    search_resource_endpoint: `${origin}/access/v1/search/resource`,
    search_action_endpoint: `${origin}/access/v1/search/action`,
  });

  it('is public, and names the origin that was asked', async () => {
    expect(await service.anonymous.ok.get(DISCOVERY)).toEqual(metadataAt(service.url));
  });

  it('knows no tenants', async () => {
    expect((await service.anonymous.get(`${DISCOVERY}/tenant`)).status).toBe(404);
  });

  it('names the public URL where one is set', async () => {
    await service.restart({ env: { ZONEWARDEN_PUBLIC_URL: 'https://access.example.com/' } });
    expect(await service.anonymous.ok.get(DISCOVERY)).toEqual(metadataAt('https://access.example.com'));
  });
});

it('denies a disabled operation that has the name of a permission', async () => {
  await service.admin.ok.put('/v1/operations/EXPORT', { permission: 'NO_ACCESS' });
  const { decision } = await ask('evaluation', { ...ALLOWED, action: { name: 'EXPORT' } });
  await service.admin.ok.delete('/v1/operations/EXPORT');
  expect(decision).toBe(false);
});
