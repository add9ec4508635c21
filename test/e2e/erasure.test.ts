import { execFile } from 'node:child_process';
import { rm } from 'node:fs/promises';
import { promisify } from 'node:util';
import { personalValuesIn } from '#domain';
import { History, Keyring, PersonalData } from '#event-log';
import { chain, replicaOf } from '../support/logs.js';
import { rebuilt } from '../support/rebuilt.js';
import { headOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { SECRET, storedEvents } from '../support/stored-events.js';
import { PASSWORD } from '../support/stores.js';
import { foundTwoCities, NEW_YORK } from '../support/two-cities.js';
import { until } from '../support/until.js';

const keyring = new Keyring(SECRET);
let service, admin, kept;

afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({
    env: {
      ZONEWARDEN_SECRET: SECRET,
      ZONEWARDEN_SNAPSHOT_EVERY: '5',
      ZONEWARDEN_REFUSALS_PER_MINUTE: '60',
      ZONEWARDEN_TRUSTED_PROXIES: '127.0.0.1',
      ZONEWARDEN_LOG_LEVEL: 'debug',
    },
  });
  admin = service.admin;
  await foundTwoCities(service);
  kept = await leaver('kept', 'Hyacinth', '192.0.2.200');
});

async function withStore(work) {
  const store = await service.stores.openEventStore();
  try {
    return await work(store);
  } finally {
    await store.close();
  }
}

/** A deleted user who had `marker` in every personal field, and signed in from `address`. */
async function leaver(username, marker, address) {
  const profile = { fullName: `${marker} Smith`, email: `${marker}@example.org` };
  const grants = [{ organization: 'New York', role: 'Viewer' }];
  const user = { username, password: PASSWORD, temporary: false, grants, ...profile };
  const { id, revision } = await admin.ok.post('/v1/users', user, { 'idempotency-key': username });
  const signIn = (password) =>
    service.anonymous.post('/v1/sessions', { username, password }, { 'x-forwarded-for': address });
  await signIn('not the password');
  const api = service.as((await signIn(PASSWORD)).body.token);
  await api.ok.put(`/v1/me/configurations/${marker}`, { content: { [marker]: marker } });
  await api.ok.put(`${NEW_YORK}/zones/Campus/configurations/${marker}`);
  await api.put(`${NEW_YORK}/zones/None/configurations/${marker}`);
  await until(
    'the refusals are recorded',
    async () => (await admin.all(`/v1/audit?actor=${username}&type=CommandRefused`)).length,
  );
  await admin.ok.delete(`/v1/users/${username}`);
  const wrappedKey = await withStore(({ userKeys }) => userKeys.get(id));
  return { id, username, marker, address, revision, wrappedKey };
}

/** Read by another process: closing a database file in this one would drop the locks of the server that runs here. */
async function everyFile() {
  const script = `for (const name of fs.readdirSync('.')) {
    try {
      process.stdout.write(fs.readFileSync(name));
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  }`;
  const options = { cwd: service.stores.dataDir, encoding: 'latin1', maxBuffer: Infinity };
  return (await promisify(execFile)(process.execPath, ['-e', script], options)).stdout;
}

/** The fields that someone with the stores and the secret can open. */
async function openable({ id }) {
  const values = (await storedEvents(service.stores)).flatMap(personalValuesIn).filter(({ userId }) => userId === id);
  const key = await withStore(({ userKeys }) => new PersonalData(userKeys, keyring).existingKey(id));
  return [...new Set(values.filter(({ field, sealed }) => key?.open(field, sealed)).map(({ field }) => field))].sort();
}

async function repliesAbout({ id, username, revision }) {
  const paths = [
    '/v1/audit?limit=1000',
    '/v1/audit/export',
    '/v1/audit/export?format=jsonl',
    `/v1/audit?user=id:${id}`,
    `/v1/audit/diff?from=${revision}&to=${await headOf(service)}`,
    `/v1/users/${username}/zones?asOf=${revision}`,
    `${NEW_YORK}/zones/Campus/users?asOf=${revision}`,
    `${NEW_YORK}/review`,
    '/v1/users',
  ];
  return JSON.stringify(await Promise.all(paths.map((path) => admin.ok.get(path))));
}

async function traces(user) {
  const { marker, address, wrappedKey } = user;
  const files = await everyFile();
  const replies = await repliesAbout(user);
  return {
    inReplies: [marker, address].filter((text) => replies.includes(text)),
    inLogLines: service.logLines.filter((line) => line.includes(marker)),
    inFiles: [marker, address, wrappedKey].filter((text) => files.includes(text)),
    openable: await openable(user),
  };
}

const NO_TRACES = { inReplies: [], inLogLines: [], inFiles: [], openable: [] };
const erase = (reference, query = '') => admin.post(`/v1/users/${reference}/erasure${query}`);
const erasureOf = async ({ id }) =>
  (await admin.all(`/v1/audit?user=id:${id}&type=UserErased,UserKeyDestroyed`)).map(({ sentence }) => sentence);

async function expectKept() {
  expect(await traces(kept)).toEqual({
    inReplies: [kept.marker, kept.address],
    inLogLines: [],
    // On a cluster the key is in the event store, and not in the data folder.
    inFiles: globalThis.CLUSTERED ? [] : [kept.wrappedKey],
    openable: ['configurationContent', 'configurationName', 'email', 'fullName', 'sourceAddress'],
  });
}

it('erases nothing by deletion, in a dry run, by name or of a user who exists', async () => {
  const { id } = await admin.ok.get('/v1/me');
  const replies = [
    await erase(`id:${kept.id}`, '?dryRun=true'),
    await erase('kept'),
    await erase(`id:${id}`),
    await erase('id:none'),
  ];
  expect(replies.map(outcome)).toEqual(['200', '404 not-found', '409 in-use', '404 not-found']);
  expect(await erasureOf(kept)).toEqual([]);
  await expectKept();
});

it('leaves no trace, also after a restart and a rebuild, while the past still answers', async () => {
  const user = await leaver('ann', 'Marigold', '192.0.2.201');
  const question = { user: 'ann', permission: 'VIEW_ZONE', zone: 'New York/Campus', asOf: user.revision };
  const answer = await admin.ok.post('/v1/check', question);
  expect(answer.allowed).toBe(true);
  async function expectErased() {
    expect(await traces(user)).toEqual(NO_TRACES);
    expect(await admin.ok.post('/v1/check', question)).toEqual(answer);
  }

  expect(outcome(await erase(`id:${user.id}`))).toBe('200');
  await expectErased();
  expect(await erasureOf(user)).toEqual([
    'Zonewarden destroyed the key of ann.',
    'admin erased the personal data of ann.',
  ]);
  const head = await headOf(service);
  expect((await erase(`id:${user.id}`)).body).toEqual({ revision: head });
  await service.restart();
  await expectErased();

  await admin.ok.post('/v1/system/rebuild');
  await rebuilt(admin);
  await expectErased();
  await service.restart({
    async meanwhile() {
      await rm(service.stores.snapshotFile);
      await service.stores.dropReadModels();
    },
  });
  await expectErased();
  await expectKept();
});

it.each([
  ['before', 'bob', 'Juniper', '192.0.2.202'],
  ['after', 'cy', 'Tamarind', '192.0.2.203'],
])('finishes an erasure that a crash cut off just %s the key was destroyed', async (when, ...person) => {
  const user = await leaver(...person);
  const { id: userId, username } = user;
  await service.restart({
    meanwhile: () =>
      withStore(async ({ log, userKeys }) => {
        const { head } = await replicaOf(new History(log, keyring));
        const fields = { time: new Date(head.time).toISOString() };
        const { records } = chain([[{ type: 'UserErased', userId, username }]], { after: head, keys: keyring, fields });
        expect(await log.append(head.revision, records)).toBe('appended');
        if (when === 'after') await userKeys.destroy(userId);
      }),
  });
  expect((await traces(user)).inReplies).toEqual([]);
  await until('the erasure is finished', async () => (await erasureOf(user)).length === 2);
  expect(await traces(user)).toEqual(NO_TRACES);
});
