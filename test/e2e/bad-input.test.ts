import { complaint, headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, LONDON } from '../support/two-cities.js';

const QUESTION = { user: 'ann', permission: 'VIEW_ZONE', zone: 'London/Docklands' };
const LATER = '2999-01-01T00:00:00Z';
const PROFILE = { fullName: 'Bob', email: 'bob@example.com' };
const ZONE = { name: 'Soho', description: 'Busy', networks: { known: ['10.0.0.0/8'] } };
const COLLECTORS = `${LONDON}/zones/Docklands/collectors`;
const COLLECTOR = {
  name: 'Core',
  enabled: true,
  rescanMinutes: 5,
  methods: ['dns'],
  networks: { target: ['10.0.0.0/8'] },
  remoteSystem: 'Scout',
};
const SCOUT = { name: 'Scout', kind: 'scout', address: '192.0.2.1' };
const ROLE = { name: 'Analyst', permissions: ['VIEW_ZONE'] };
/** Lists that are named as a whole when an entry is of the wrong type. */
const WHOLE_LISTS = ['scopes', 'methods', 'permissions'];

/** Each route that takes a body, a valid body with every field, and the fields that may be null. */
const BODIES = [
  ['POST /v1/sessions', { username: 'ann', password: PASSWORD, channel: 'api' }],
  ['PUT /v1/me/password', { currentPassword: PASSWORD, newPassword: `${PASSWORD}!` }],
  [
    'POST /v1/users',
    {
      username: 'bob',
      password: PASSWORD,
      temporary: false,
      ...PROFILE,
      grants: [{ organization: 'London', role: 'Viewer', expiresAt: LATER }],
    },
    ['fullName', 'email', 'grants[0].expiresAt'],
  ],
  [
    'PATCH /v1/users/ann',
    { username: 'bob', ...PROFILE, enabled: true, home: 'London' },
    ['fullName', 'email', 'home'],
  ],
  ['PUT /v1/users/ann/password', { password: PASSWORD, temporary: true }],
  ['POST /v1/users/admin/keys', { name: 'key', expiresAt: LATER }, ['expiresAt']],
  ['POST /v1/service-keys', { name: 'key', scopes: ['check'], expiresAt: LATER }, ['expiresAt']],
  ['POST /v1/organizations', { name: 'Paris' }],
  [`PATCH ${LONDON}`, { name: 'Paris' }],
  [`POST ${LONDON}/zones`, ZONE],
  [`PATCH ${LONDON}/zones/Docklands`, { ...ZONE, organization: 'New York' }],
  [`PUT ${LONDON}/members/ann/roles/Viewer`, { expiresAt: LATER }, ['expiresAt']],
  [`POST ${COLLECTORS}`, COLLECTOR, ['remoteSystem']],
  [`PATCH ${COLLECTORS}/Core`, COLLECTOR, ['remoteSystem']],
  ['POST /v1/remote-systems', SCOUT],
  ['PATCH /v1/remote-systems/Scout', SCOUT],
  ['POST /v1/permissions', { name: 'EXPORT', description: 'Export reports' }],
  ['POST /v1/roles', ROLE],
  ['PATCH /v1/roles/Analyst', ROLE],
  ['PUT /v1/operations/export', { permission: 'VIEW_ZONE' }],
  ['POST /v1/check', { ...QUESTION, atLeast: 0, consistency: 'full' }],
  ['POST /v1/check/batch', { checks: [QUESTION], atLeast: 0, consistency: 'full' }],
].map(([route, valid, nullable = []]) => ({ route, valid, nullable }));

const kindOf = (value) => (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
const ODD_VALUES = [null, true, 7, 'text', [], [[]], ['text'], {}, { $ne: null }, { length: 1, toString: 1 }];

/** Every place in `value`, with its field's name and a way to copy the whole with something else there. */
function placesIn(value, field = '', put = (replacement) => replacement) {
  const inner = Array.isArray(value)
    ? placesIn(value[0], WHOLE_LISTS.includes(field) ? field : `${field}[0]`, (item) => put([item]))
    : Object.keys(typeof value === 'object' ? value : {}).flatMap((key) =>
        placesIn(value[key], field ? `${field}.${key}` : key, (item) => put({ ...value, [key]: item })),
      );
  return [{ field, value, put }, ...inner];
}

let service, admin, head;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  await service.addUser(admin, 'ann');
});
beforeEach(async () => {
  head = await headOf(service);
});
afterEach(async () => expect(await headOf(service)).toBe(head));

describe.each(BODIES)('$route', ({ route, valid, nullable }) => {
  const send = (body) => admin.request(...route.split(' '), body);
  const [, ...fields] = placesIn(valid);

  /** Of `[field, body]` pairs, those that are not refused with that field, and it alone, named. */
  async function unnamed(cases) {
    const faults = [];
    for (const [field, body] of cases) {
      const got = complaint(await send(body));
      if (got !== `400 invalid-request: ${field}`) faults.push(`${JSON.stringify(body)} gave ${got}`);
    }
    return faults;
  }

  it('names a field of the wrong type', async () => {
    const cases = fields.flatMap(({ field, value, put }) =>
      ODD_VALUES.filter((odd) => kindOf(odd) !== kindOf(value) && !(odd === null && nullable.includes(field))).map(
        (odd) => [field, put(odd)],
      ),
    );
    expect(await unnamed(cases)).toEqual([]);
  });

  it('names an unknown key, even one that every object inherits', async () => {
    const objects = placesIn(valid).filter(({ value }) => kindOf(value) === 'object');
    const cases = objects.flatMap(({ field, value, put }) =>
      ['colour', '__proto__', 'constructor', 'toString', 'hasOwnProperty'].flatMap((key) =>
        [null, { prototype: { polluted: true }, polluted: true }].map((content) => [
          field && key !== '__proto__' ? `${field}.${key}` : key,
          put({ ...value, [key]: content }),
        ]),
      ),
    );
    expect(await unnamed(cases)).toEqual([]);
    expect({}.polluted).toBeUndefined();
  });

  it('refuses a body that is no JSON object', async () => {
    for (const text of [
      '{',
      '{"a":1,}',
      '{} {}',
      "{'a':1}",
      'null',
      '7',
      '"text"',
      '[]',
      `[${JSON.stringify(valid)}]`,
    ]) {
      const reply = await send(text);
      expect([text, outcome(reply), reply.body.detail]).toEqual([
        text,
        '400 invalid-request',
        expect.stringMatching(/JSON|object/),
      ]);
    }
  });
});

it('names every field that is missing or wrong', async () => {
  expect(complaint(await service.anonymous.post('/v1/sessions'))).toBe('400 invalid-request: username, password');
  expect(
    complaint(await admin.post('/v1/users', { username: '-', email: 7 }))
      .split(/[:,] /)
      .sort(),
  ).toEqual(['400 invalid-request', 'email', 'username']);
});

it.each(['{}', '{"content":null}', '{"content":[1e999]}'])('saves no configuration from %s', async (body) => {
  expect(complaint(await admin.put('/v1/me/configurations/map', body))).toBe('400 invalid-request: content');
});

it('refuses a field on a route that takes none', async () => {
  expect(complaint(await admin.put(`${LONDON}/members/ann`, { role: 'Viewer' }))).toBe('400 invalid-request: role');
  expect(complaint(await admin.delete('/v1/users/ann', { dryRun: true }))).toBe('400 invalid-request: dryRun');
});

it('refuses a body that is not UTF-8, or not declared as JSON', async () => {
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  const replies = [
    await admin.post('/v1/organizations', Buffer.from('{"name":"Z\xfcrich"}', 'latin1')),
    await admin.post('/v1/organizations', 'name=Paris', form),
    await admin.post('/v1/organizations', '{"name":"Paris"}', { 'content-type': 'text/plain' }),
  ];
  expect(replies.map(outcome)).toEqual(Array(3).fill('400 invalid-request'));
});

it.each(['application/json', 'application/x-www-form-urlencoded', 'text/plain'])(
  'takes no body with the content type %s',
  async (type) => {
    const path = '/v1/organizations/Organization1/members/manager';
    expect(outcome(await admin.put(path, undefined, { 'content-type': type }))).toBe('200');
    expect(outcome(await admin.put(path, '', { 'content-type': type }))).toBe('200');
  },
);

describe.each([
  ['NUL', '\0'],
  ['a lone surrogate', '\ud800'],
])('%s', (_, character) => {
  it.each([
    ['/v1/users', 'username', {}],
    ['/v1/users', 'fullName', { username: 'bob' }],
    ['/v1/users', 'email', { username: 'bob' }],
    ['/v1/organizations', 'name', {}],
    [`${LONDON}/zones`, 'name', {}],
    [`${LONDON}/zones`, 'description', { name: 'Soho' }],
    ['/v1/users/admin/keys', 'name', {}],
    [COLLECTORS, 'name', {}],
    ['/v1/remote-systems', 'name', SCOUT],
    ['/v1/remote-systems', 'address', SCOUT],
    ['/v1/roles', 'name', ROLE],
    ['/v1/permissions', 'name', {}],
    ['/v1/permissions', 'description', { name: 'EXPORT' }],
  ])('is not stored by %s in %s', async (path, field, rest) => {
    const reply = await admin.post(path, { ...rest, [field]: `a${character}@example.com` });
    expect(complaint(reply)).toBe(`400 invalid-request: ${field}`);
  });

  it('after a name or an id reaches nothing', async () => {
    const { id } = await admin.ok.get('/v1/me');
    const verdict = (reply) => (reply.body.allowed === false || reply.status === 400 ? 'nothing' : reply.text);
    for (const fields of [
      { user: `admin${character}` },
      { user: `id:${id}${character}` },
      { permission: undefined, operation: `zonewarden.listZones${character}` },
      { permission: undefined, operation: `id:${character}` },
      { permission: `id:${character}` },
      { zone: `London${character}/Docklands` },
      { zone: `London/Docklands${character}` },
    ]) {
      expect(verdict(await admin.post('/v1/check', { ...QUESTION, user: 'admin', ...fields }))).toBe('nothing');
    }
    const signIn = await service.anonymous.post('/v1/sessions', { username: `admin${character}`, password: PASSWORD });
    expect(outcome(signIn)).toMatch(/^(400 invalid-request|401 invalid-credentials)$/);
  });
});

describe('a path', () => {
  it.each(['%', '%zz', '%E0%A4%A', '%ff', '%ED%A0%80'])('with the bad escape %s is refused', async (escape) => {
    const reply = await admin.get(`/v1/users/${escape}`);
    expect([outcome(reply), reply.body.detail]).toEqual(['400 invalid-request', expect.stringMatching(/URL|path/)]);
  });

  it.each(['admin%00', 'id:', 'id:%00', 'admin%2F', '%2561dmin'])('finds no user %s', async (reference) => {
    expect(outcome(await admin.get(`/v1/users/${reference}`))).toBe('404 not-found');
  });

  it.each([
    ['PATCH', COLLECTORS],
    ['PATCH', '/v1/remote-systems'],
    ['PATCH', '/v1/roles'],
    ['DELETE', '/v1/permissions'],
    ['DELETE', '/v1/operations'],
    ['DELETE', '/v1/me/configurations'],
    ['PUT', `${LONDON}/zones/Docklands/configurations`],
    ...[COLLECTORS, '/v1/remote-systems', '/v1/roles', '/v1/operations', '/v1/me/configurations'].map((list) => [
      'GET',
      list,
    ]),
  ])('for a %s under %s finds nothing by an odd name', async (method, list) => {
    const names = ['%00', '%20', 'id:', 'id:%00', '__proto__', 'id:__proto__', 'id:constructor', '$ne'];
    const replies = await Promise.all(names.map((name) => admin.request(method, `${list}/${name}`)));
    expect(replies.map(outcome)).toEqual(names.map(() => '404 not-found'));
  });

  it.each([
    ['/v1/operations', {}],
    ['/v1/me/configurations', { content: 1 }],
  ])('under %s creates nothing with a bad name', async (list, body) => {
    for (const name of ['a%00', '%20', 'a%0Ab', '%20..', 'a'.repeat(101)]) {
      expect([name, complaint(await admin.put(`${list}/${name}`, body))]).toEqual([name, '400 invalid-request: name']);
    }
  });

  it('that leads nowhere is a problem like any other', async () => {
    expect(outcome(await admin.get('/v1/nowhere'))).toBe('404 not-found');
    expect(outcome(await admin.put('/v1/organizations'))).toBe('404 not-found');
  });
});

describe('a query', () => {
  it.each([
    ['limit=1&limit=2', 'limit'],
    ['search=a&search=b', 'search'],
    ['cursor=a&cursor=b', 'cursor'],
    ['atLeast=1&atLeast=2', 'atLeast'],
    ['consistency=full&consistency=full', 'consistency'],
    ['permission=NONE&permission=NONE', 'permission'],
    ['search[$ne]=a', 'search[$ne]'],
    ['colour=red', 'colour'],
    ['__proto__=a', '__proto__'],
    ['constructor=a', 'constructor'],
    ['toString=a', 'toString'],
  ])('?%s is refused', async (query, field) => {
    const list = field === 'permission' ? '/v1/users/ann/zones' : '/v1/users';
    expect(complaint(await admin.get(`${list}?${query}`))).toBe(`400 invalid-request: ${field}`);
  });

  it.each(['%00', 'admin%00', '%zz', '%ff', '%ED%A0%80', '%F4%8F%BF%BF'])('?search=%s finds nothing', async (text) => {
    const { status, body } = await admin.get(`/v1/users?search=${text}`);
    expect(status === 400 ? [] : body.items).toEqual([]);
  });
});
