import { plainClient, startMongod } from '../../../../test/stack/mongod.js';
import { atOneMoment } from './one-moment.js';

let mongod, client, things;

beforeAll(async () => {
  mongod = await startMongod({ args: ['--setParameter', 'enableTestCommands=1'] });
  client = plainClient(mongod.url);
  things = client.db('test').collection('things');
  await things.insertOne({ _id: 'one' }, { writeConcern: { w: 'majority' } });
});

afterAll(async () => {
  await client.close();
  await mongod.stop();
});

const failReads = (errorCode, times) =>
  client
    .db('admin')
    .command({ configureFailPoint: 'failCommand', mode: { times }, data: { failCommands: ['aggregate'], errorCode } });

it.each([
  ['SnapshotTooOld', 239],
  ['SnapshotUnavailable', 246],
  ['NamespaceNotFound', 26],
  ['QueryPlanKilled', 175],
])('reads again from another snapshot after %s', async (_name, code) => {
  await failReads(code, 2);
  expect(await atOneMoment(things, [])).toEqual([{ _id: 'one' }]);
});

it('does not read again after another error', async () => {
  await failReads(13, 1);
  await expect(atOneMoment(things, [])).rejects.toMatchObject({ code: 13 });
});

it('gives up when no snapshot will do', async () => {
  await failReads(239, 1000);
  await expect(atOneMoment(things, [])).rejects.toMatchObject({ code: 239 });
});
