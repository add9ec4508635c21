import { headOf } from '../support/replies.js';
import { startService } from '../support/service.js';
import { until } from '../support/until.js';

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
});

it.each(['/health/live', '/health/ready'])('answers %s', async (path) => {
  expect(await service.anonymous.ok.get(path)).toEqual({ status: 'ok' });
});

it('reports an error as problem details', async () => {
  const { status, headers, body } = await admin.post('/v1/organizations', { name: 7 });
  expect([status, headers['content-type']]).toEqual([400, 'application/problem+json; charset=utf-8']);
  expect(body).toEqual({
    type: 'about:blank',
    title: 'Bad Request',
    status: 400,
    code: 'invalid-request',
    detail: 'name must be a string.',
    errors: [{ field: 'name', detail: 'name must be a string.' }],
  });
});

describe('the metrics', () => {
  async function samples() {
    const lines = (await admin.ok.get('/metrics')).split('\n').filter((line) => /^\w/.test(line));
    return new Map(lines.map((line) => line.split(/ (?=\S+$)/)));
  }

  it("are in Prometheus's text format, and state the revisions", async () => {
    const head = String(await headOf(service));
    const found = await until('the read store has caught up', async () => {
      const found = await samples();
      return found.get('zonewarden_projection_lag_events') === '0' && found;
    });
    expect((await admin.get('/metrics')).headers['content-type']).toMatch(/^text\/plain; version=0\.0\.4/);
    expect([found.get('zonewarden_log_revision'), found.get('zonewarden_read_model_revision')]).toEqual([head, head]);
  });

  it('count requests by route, and hold no name that a caller typed', async () => {
    for (const path of ['/v1/organizations/Atlantis', '/v1/organizations/Avalon', '/Atlantis']) await admin.get(path);
    const found = await samples();
    const labels = 'method="GET",route="/v1/organizations/:organization",status="404"';
    expect(found.get(`zonewarden_http_request_duration_seconds_count{${labels}}`)).toBe('2');
    expect([...found.keys()].filter((name) => name.includes('Atlantis'))).toEqual([]);
  });
});

describe('a request id', () => {
  const idOf = async (path, headers?) => (await admin.get(path, undefined, headers)).headers['x-request-id'];
  async function logged(id) {
    // A line is written once its reply has gone, so another request makes sure of it.
    await admin.get('/v1/me');
    const lines = service.logLines.map((line) => JSON.parse(line)).filter(({ requestId }) => requestId === id);
    return lines.map(({ method, status }) => ({ method, status }));
  }

  it.each([
    ['/v1/me', 200],
    ['/v1/users/nobody', 404],
    ['/nowhere', 404],
    ['/v1/users/%zz', 400],
  ])('is new for each request to %s, and is in its reply and its log line', async (path, status) => {
    const [first, second] = [await idOf(path), await idOf(path)];
    expect(first).not.toBe(second);
    expect(await logged(first)).toEqual([{ method: 'GET', status }]);
  });

  it("is the caller's own if they send a plain one", async () => {
    expect(await idOf('/v1/me', { 'x-request-id': 'trace-42' })).toBe('trace-42');
    expect(await logged('trace-42')).toEqual([{ method: 'GET', status: 200 }]);
  });

  it.each(['a "quoted" id', 'x'.repeat(200), ''])('replaces an odd one (%#)', async (given) => {
    expect(await idOf('/v1/me', { 'x-request-id': given })).toMatch(/^[\da-f-]{36}$/);
  });
});
