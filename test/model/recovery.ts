import { copyFile, rename, rm } from 'node:fs/promises';
import { dropStaleReceipts, TABLE_NAMES } from '#domain';
import { History, Keyring, readSnapshot, Replica } from '#event-log';
import { path } from '../support/api.js';
import { everyQuestion } from './agreement.js';
import { perOrganization } from './world.js';

// The one file here that loads the product: it compares the product with itself.

export const SECRET = 'a secret for the model test, long enough';

/** The replies to every query there is, and to every credential there ever was. */
async function everyReply({ service, world }, overseer) {
  const paths = [
    '/v1/users',
    '/v1/organizations',
    '/v1/zones',
    '/v1/service-keys',
    '/v1/roles',
    '/v1/permissions',
    '/v1/operations',
    '/v1/remote-systems',
    '/v1/audit?limit=1000',
  ];
  for (const { name } of world.users) {
    const user = path`/v1/users/${name}`;
    paths.push(user, `${user}/keys`, ...perOrganization(world).map((it) => `${user}/zones?permission=${it}`));
  }
  for (const { id, name } of world.organizations) {
    const organization = path`/v1/organizations/${name}`;
    paths.push(organization, `${organization}/members`, `${organization}/zones`, `${organization}/review`);
    paths.push(`/v1/audit?organization=id:${id}`);
    for (const { name } of world.zones.filter((zone) => zone.organization === id)) {
      const zone = organization + path`/zones/${name}`;
      paths.push(zone, `${zone}/collectors`, ...perOrganization(world).map((it) => `${zone}/users?permission=${it}`));
    }
  }

  const api = service.as(overseer.token);
  const replies = { checks: await api.ok.post('/v1/check/batch', { checks: everyQuestion(world) }) };
  for (const path of paths) {
    const { status, body, headers } = await api.get(path);
    expect({ path, status }).toEqual({ path, status: 200 });
    replies[path] = { body, etag: headers.etag };
  }
  for (const [index, { token }] of world.credentials.entries()) {
    const { status, body } = await service.as(token).get('/v1/me');
    replies[`credential ${index}`] = status === 200 ? body : body.code;
  }
  for (const { id, owner } of world.configurations) {
    const { token } = world.credentials.findLast(({ user }) => user === owner);
    const lists = world.zones.map((it) => `/v1/organizations/id:${it.organization}/zones/id:${it.id}/configurations`);
    for (const path of [`/v1/me/configurations/id:${id}`, ...lists]) {
      const { status, body } = await service.as(token).get(path);
      replies[`${owner} ${path}`] = status === 200 ? body : body.code;
    }
  }
  return replies;
}

async function compareSnapshotWithReplay(stores, now) {
  const store = await stores.openEventStore();
  try {
    const history = new History(store.log, new Keyring(SECRET));
    const [restored, replayed] = [await readSnapshot(stores.snapshotFile, history), new Replica(history)];
    for (const replica of [restored, replayed]) {
      await replica.sync();
      dropStaleReceipts(replica.state, now);
    }
    const contents = ({ head, state }) => ({
      head,
      ...Object.fromEntries(TABLE_NAMES.map((table) => [table, new Map(state.all(table).map((it) => [it.id, it]))])),
    });
    expect(contents(restored)).toEqual(contents(replayed));
  } finally {
    await store.close();
  }
}

/** Restarts the service on its snapshot, which it keeps a copy of. The steps that follow test the restored state. */
export async function restartFromSnapshot({ service }) {
  const { snapshotFile } = service.stores;
  await service.restart({ meanwhile: () => copyFile(snapshotFile, `${snapshotFile}-earlier`) });
}

export async function compareRecoveries(run) {
  const { stores, restart } = run.service;
  const { snapshotFile } = stores;
  const overseer = await run.overseer();
  await run.recordExpiries();
  const live = await everyReply(run, overseer);

  const recoveries = {
    async 'the last snapshot and rebuilt read models'() {
      await compareSnapshotWithReplay(stores, run.clock.now());
      await stores.dropReadModels();
    },
    async 'an earlier snapshot and the events after it'() {
      await rename(`${snapshotFile}-earlier`, snapshotFile);
      await compareSnapshotWithReplay(stores, run.clock.now());
    },
    async 'the log alone'() {
      await rm(snapshotFile, { force: true });
      await stores.dropReadModels();
    },
  };
  for (const [from, meanwhile] of Object.entries(recoveries)) {
    await restart({ meanwhile });
    expect({ from, ...(await everyReply(run, overseer)) }).toEqual({ from, ...live });
  }
}
