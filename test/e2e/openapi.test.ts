import { readDescription } from '../support/api-description.js';
import { outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { PASSWORD } from '../support/stores.js';

// The route table compares the usual request and replies of every route with this description.

let service, admin, description;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  description = await readDescription(service);
});

const routesWhere = (test) =>
  [...description.operations]
    .filter(([route, operation]) => test(operation, route))
    .map(([route]) => route)
    .sort();
const parametersOf = ({ parameters = [] }, place) =>
  parameters.filter((parameter) => parameter.in === place).map(({ name }) => name);

describe('the API description', () => {
  it('is OpenAPI 3, and refers only to schemas that it holds', () => {
    const { document } = description;
    const references = Array.from(
      JSON.stringify(document).matchAll(/#\/components\/schemas\/(\w+)/g),
      ([, name]) => name,
    );
    expect(document.openapi).toMatch(/^3\./);
    expect(references.filter((name) => !document.components.schemas[name]?.properties)).toEqual([]);
  });

  it('gives each operation an id of its own, a summary and its path parameters', () => {
    const ids = [...description.operations.values()].map(({ operationId }) => operationId);
    const isIncomplete = (operation) =>
      !operation.operationId ||
      !operation.summary ||
      parametersOf(operation, 'path').sort().join() !== (operation.path.match(/(?<={)\w+/g) ?? []).sort().join();
    expect(ids).toEqual([...new Set(ids)]);
    expect(routesWhere(isIncomplete)).toEqual([]);
  });

  it('gives each operation a schema for success and for problems', () => {
    const hasSchema = (response) => Object.values(response?.content ?? {}).some(({ schema }) => schema);
    const isDescribed = ({ responses }) =>
      [responses[201] ?? responses[200], responses.default, ...Object.values(responses)].every(hasSchema);
    expect(routesWhere((operation) => !isDescribed(operation))).toEqual([]);
  });

  it('gives each operation that takes a body a schema for it', () => {
    const hasSchema = ({ requestBody }) => Object.values(requestBody?.content ?? {})[0]?.schema;
    const takesBody = (route) =>
      /^(POST|PATCH) |^PUT .*password$/.test(route) && !/\/(rebuild|erasure|test)$/.test(route);
    expect(routesWhere((operation, route) => takesBody(route) && !hasSchema(operation))).toEqual([]);
  });

  it('asks for a credential everywhere but at sign-in, health and discovery', () => {
    expect(routesWhere(({ security }) => !security)).toEqual([
      'GET /.well-known/authzen-configuration',
      'GET /health/live',
      'GET /health/ready',
      'POST /v1/sessions',
    ]);
  });

  it('offers Idempotency-Key and dryRun on every command but sign-in and password changes', () => {
    const offersBoth = (operation) =>
      parametersOf(operation, 'header').includes('Idempotency-Key') &&
      parametersOf(operation, 'query').includes('dryRun');
    const isCommand = (route) => !/^GET |^POST \/(v1\/check|access\/|.*\/test$)/.test(route);
    expect(routesWhere((operation, route) => isCommand(route) && !offersBoth(operation))).toEqual([
      'POST /v1/sessions',
      'PUT /v1/me/password',
      'PUT /v1/users/{}/password',
    ]);
  });

  it.each([
    ['POST /v1/users', { username: 'ann', password: PASSWORD, temporary: false, fullName: 'Ann', email: null }],
    ['POST /v1/users?dryRun=true', { username: 'bob' }],
    ['POST /v1/users', { username: '-' }],
    ['POST /v1/service-keys', { name: 'key', scopes: ['events'], expiresAt: '2999-01-01T00:00:00Z' }],
    ['POST /v1/check', { user: 'nobody', permission: 'NONE', atLeast: 0, consistency: 'full' }],
    ['DELETE /v1/sessions/current?dryRun=true', undefined],
    ['GET /v1/users?limit=1', undefined],
  ])('holds for %s with %j, and for its retry', async (route, body) => {
    const send = () => admin.request(...route.split(' '), body, { 'idempotency-key': route + JSON.stringify(body) });
    const replies = [await send(), await send()];
    expect(replies.flatMap((reply) => description.faultsIn(route, body, reply))).toEqual([]);
  });
});

it('serves a page to browse it, with everything that the page loads', async () => {
  const { headers, text } = await service.anonymous.get('/docs');
  const assets = Array.from(
    text.matchAll(/(?:src|href)=["']([^"']+)/g),
    ([, link]) => new URL(link, `${service.url}/docs`),
  );
  expect(headers['content-type']).toMatch(/^text\/html/);
  expect([...new Set(assets.map(({ origin }) => origin))]).toEqual([service.url]);
  for (const { pathname } of assets) {
    expect([pathname, outcome(await service.anonymous.get(pathname))]).toEqual([pathname, '200']);
  }
});
