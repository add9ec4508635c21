import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON } from '../support/two-cities.js';

let service, admin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
});

const ifMatch = (etag) => ({ 'if-match': etag });

describe.each([
  ['a user', '/v1/users', 'username', (text) => ({ fullName: text })],
  ['an organization', '/v1/organizations', 'name', (text) => ({ name: text })],
  ['a zone', `${LONDON}/zones`, 'name', (text) => ({ description: text })],
])('%s', (kind, list, field, editTo) => {
  let path, etag;
  let serial = 0;
  const edit = (headers?) => admin.patch(path, editTo(`edit ${++serial}`), headers);
  const etagNow = async () => (await admin.get(path)).headers.etag;

  beforeEach(async () => {
    path = `${list}/id:${(await admin.ok.post(list, { [field]: `thing${++serial}` })).id}`;
    etag = await etagNow();
  });

  it('has a strong ETag that changes with it, and not with anything else', async () => {
    expect(etag).toMatch(/^"[^"]+"$/);
    await admin.ok.post('/v1/organizations', { name: `Unrelated to ${kind}` });
    expect(await etagNow()).toBe(etag);
    await edit();
    expect(await etagNow()).not.toBe(etag);
  });

  it('is edited and deleted under its current ETag', async () => {
    expect(outcome(await edit(ifMatch(etag)))).toBe('200');
    expect(outcome(await edit(ifMatch(`${etag}, ${await etagNow()}`)))).toBe('200');
    expect(outcome(await edit(ifMatch('*')))).toBe('200');
    expect(outcome(await admin.delete(path, undefined, ifMatch(await etagNow())))).toBe('200');
  });

  it('is left alone under an old or a foreign ETag', async () => {
    await edit();
    const head = await headOf(service);
    const replies = [
      await edit(ifMatch(etag)),
      await edit(ifMatch('"foreign"')),
      await admin.delete(path, undefined, ifMatch(etag)),
    ];
    expect(replies.map(outcome)).toEqual(Array(3).fill('412 version-mismatch'));
    expect(await headOf(service)).toBe(head);
  });

  it('takes one of two edits made at once under one ETag', async () => {
    const replies = await Promise.all([edit(ifMatch(etag)), edit(ifMatch(etag))]);
    expect(replies.map(outcome).sort()).toEqual(['200', '412 version-mismatch']);
  });

  it('answers the retry of a conditional edit as before', async () => {
    const send = () => admin.patch(path, editTo('retried'), { ...ifMatch(etag), 'idempotency-key': path });
    const first = await send();
    expect([first.status, (await send()).body]).toEqual([200, first.body]);
  });
});

it("does not take a deleted namesake's ETag", async () => {
  const path = `${LONDON}/zones/Docklands`;
  const { etag } = (await admin.get(path)).headers;
  await admin.ok.delete(path);
  await admin.ok.post(`${LONDON}/zones`, { name: 'Docklands' });
  expect(outcome(await admin.delete(path, undefined, ifMatch(etag)))).toBe('412 version-mismatch');
});

it("changes a zone's ETag with its network lists", async () => {
  const path = '/v1/organizations/Organization1/zones/Zone1';
  const edit = { networks: { known: ['10.0.0.0/8'] } };
  const { etag } = (await admin.get(path)).headers;
  await admin.ok.patch(path, edit);
  expect(outcome(await admin.patch(path, edit, ifMatch(etag)))).toBe('412 version-mismatch');
});
