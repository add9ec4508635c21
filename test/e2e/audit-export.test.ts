import { parse } from 'csv-parse/sync';
import { complaint, headOf } from '../support/replies.js';
import { startService } from '../support/service.js';

const FORMULAS = ['=1+1', '+1', '-1'];
const AWKWARD_NAME = '=SUM(1,2);"é"';
let service, admin, entries;

afterAll(() => service.stop());
beforeAll(async () => {
  ({ admin } = service = await startService());
  const grants = [{ organization: 'Organization1', role: 'Viewer' }];
  // Over two of the export's pages.
  await Promise.all(Array.from({ length: 350 }, (_, n) => admin.ok.post('/v1/users', { username: `u${n}`, grants })));
  for (const [index, id] of FORMULAS.entries())
    await admin.ok.post('/v1/organizations', { name: AWKWARD_NAME + index }, { 'x-request-id': id });
  entries = await admin.all('/v1/audit?limit=1000');
});

it('gives every entry as a line of JSON', async () => {
  const { headers, text } = await admin.get('/v1/audit/export?format=jsonl');
  expect(entries.length).toBeGreaterThan(1000);
  expect([headers['content-type'], headers['zonewarden-revision']]).toEqual([
    'application/x-ndjson; charset=utf-8',
    String(await headOf(service)),
  ]);
  expect(text).toBe(entries.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
});

it('gives every entry as a row of CSV, with no cell that a spreadsheet would run', async () => {
  const { headers, text } = await admin.get('/v1/audit/export');
  const rows = parse(text, { bom: true, columns: true });
  expect([headers['content-type'], text[0]]).toEqual(['text/csv; charset=utf-8', '\uFEFF']);
  expect(rows).toEqual(
    entries.map(({ revision, time, type, actor, credential, channel, sentence, data, requestId, commandId }) => ({
      revision: String(revision),
      time,
      type,
      actor: actor?.username ?? '',
      'actor id': actor?.id ?? '',
      credential: credential?.kind ?? '',
      'credential id': credential?.id ?? '',
      channel,
      sentence,
      data: JSON.stringify(data),
      'request id': FORMULAS.includes(requestId) ? `'${requestId}` : (requestId ?? ''),
      'command id': commandId,
    })),
  );
  expect(rows.flatMap(Object.values).filter((cell) => /^[=+\-@\t\r]/.test(cell))).toEqual([]);
});

it("takes the trail's filters", async () => {
  const [created] = await admin.all('/v1/audit?user=u7&type=UserCreated');
  expect(await admin.ok.get('/v1/audit/export?format=jsonl&user=u7&type=UserCreated')).toBe(
    `${JSON.stringify(created)}\n`,
  );
  expect(await admin.ok.get('/v1/audit/export?format=jsonl&user=nobody')).toBe('');
  expect(parse(await admin.ok.get('/v1/audit/export?user=nobody'), { bom: true, columns: true })).toEqual([]);
});

it.each(['format=xml', 'zone=Zone1', 'limit=5'])('refuses %s before it sends anything', async (query) => {
  expect(complaint(await admin.get(`/v1/audit/export?${query}`))).toBe(`400 invalid-request: ${query.split('=')[0]}`);
});
