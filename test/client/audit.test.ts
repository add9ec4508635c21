import { text } from 'node:stream/consumers';
import { connect, failureOf } from './connect.js';
import { answer, cutReply } from './proxy.js';

const QUESTION = { user: 'ada', permission: 'VIEW_ZONE', zone: 'Organization1/Zone1' };

let client, proxy, stop, ada, grant, granted;
beforeAll(async () => {
  ({ client, proxy, stop } = await connect());
  ada = await client.users.create({ username: 'ada', fullName: 'Ada Lovelace' });
  grant = await client.members.grant('Organization1', 'ada', 'Viewer');
  granted = { revision: grant.revision, time: expect.any(String), actor: 'admin' };
  await client.users.delete('ada');
});
beforeEach(() => proxy.plan());
afterAll(() => stop());

it('asks about the past', async () => {
  const asOf = grant.revision;
  const reason = { code: 'role', role: 'Viewer', organization: 'Organization1', granted };
  expect((await client.check(QUESTION)).allowed).toBe(false);
  expect((await client.check(QUESTION, { asOf })).reason).toEqual(reason);
  expect((await client.checkBatch([QUESTION], { asOf })).results).toEqual([{ allowed: true, reason }]);
  expect((await client.reach.zones('ada', { asOf }).toArray()).map(({ name }) => name)).toEqual(['Zone1']);
  const users = await client.reach.users('Organization1', 'Zone1', { asOf }).toArray();
  expect(users.map(({ username }) => username)).toContain('ada');
});

it('lists and exports the same entries', async () => {
  const filter = { user: 'ada', type: ['UserCreated', 'UserDeleted'] };
  const { items, revision } = await client.audit.list(filter).page();
  expect(items.map(({ type }) => type)).toEqual(['UserDeleted', 'UserCreated']);
  const exported = await client.audit.export({ ...filter, format: 'jsonl' });
  const lines = (await text(exported.chunks)).trimEnd().split('\n');
  expect([exported.revision, lines.map((line) => JSON.parse(line))]).toEqual([revision, items]);
});

it('fails on an export that breaks off, or is not one', async () => {
  proxy.plan(cutReply, answer(200, '<html>'));
  expect((await failureOf(text((await client.audit.export()).chunks))).code).toBe('connection-failed');
  expect((await failureOf(client.audit.export())).code).toBe('unexpected-reply');
});

it('compares two moments, and reviews an organization', async () => {
  const changes = await client.audit.diff({ from: ada.revision, to: grant.revision }).toArray();
  const access = { userId: ada.id, user: 'ada', permission: 'VIEW_ZONE', organization: 'Organization1' };
  expect(changes).toEqual([{ id: ada.id, username: 'ada', gained: [access], lost: [] }]);
  const members = await client.audit.review('Organization1', { search: 'man' }).toArray();
  expect(members.map(({ username, lastSignIn }) => [username, lastSignIn])).toEqual([['manager', null]]);
});

it('erases a deleted user', async () => {
  const fullName = async () =>
    (await client.audit.list({ user: 'ada', type: ['UserProfileChanged'] }).toArray())[0].data.fullName;
  await client.users.erase(`id:${ada.id}`, { dryRun: true });
  expect(await fullName()).toBe('Ada Lovelace');
  await client.users.erase(`id:${ada.id}`);
  expect(await fullName()).toBeUndefined();
});
