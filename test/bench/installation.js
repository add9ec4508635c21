import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  encodeEvent,
  History,
  Keyring,
  openEventStoreDb,
  openSqliteEventStore,
  Replica,
  SCHEMA_VERSION,
} from '#event-log';
import { launch } from '../support/launch.js';

export const PASSWORD = 'a long benchmark passphrase';
const SECRET = 'the secret of a benchmark installation';
const APPEND_EVENTS = 1000;

/** Whole numbers below a bound, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export function sizeOf(events) {
  return { events, users: events / 10, organizations: events / 500, zonesEach: 10, grantsEach: 3 };
}

/** The organization of a user's nth grant. */
export const organizationOf = (size, user, n) => (user + n * 7) % size.organizations;

const idOf = (kind, n) => `0${kind}${n.toString(36).padStart(17, '0')}`;
const aUser = (n) => ({ userId: idOf('u', n), username: `u${n}` });
const anOrganization = (n) => ({ organizationId: idOf('o', n), organization: `o${n}` });

/** Organizations, zones, users and their grants; then, without end, a grant revoked and made again. */
function* commandsOf(size) {
  const networks = { known: [], eligible: [], internal: [], avoid: [] };
  for (let o = 0; o < size.organizations; o++) {
    yield [{ type: 'OrganizationCreated', ...anOrganization(o), isDefault: false }];
    for (let z = 0; z < size.zonesEach; z++) {
      const zone = { zoneId: idOf('z', o * size.zonesEach + z), zone: `z${z}`, isDefault: false, description: '' };
      yield [{ type: 'ZoneCreated', ...anOrganization(o), ...zone, networks }];
    }
  }
  const member = (user, n) => ({ ...aUser(user), ...anOrganization(organizationOf(size, user, n)) });
  const viewer = (user, n) => ({ ...member(user, n), roleId: 'Viewer', role: 'Viewer' });
  const granted = (user, n) => ({ type: 'RoleGranted', ...viewer(user, n), expiresAt: null });
  for (let user = 0; user < size.users; user++) {
    yield [{ type: 'UserCreated', ...aUser(user), homeId: member(user, 0).organizationId }];
    for (let n = 0; n < size.grantsEach; n++) yield [{ type: 'MemberAdded', ...member(user, n) }, granted(user, n)];
  }
  const below = seeded(1);
  for (;;) {
    const [user, n] = [below(size.users), below(size.grantsEach)];
    yield [{ type: 'RoleRevoked', ...viewer(user, n) }];
    yield [granted(user, n)];
  }
}

/** Writes straight to the log, as `admin` and a millisecond apart, since a million requests would take long. */
async function fill(store, size) {
  const keyring = new Keyring(SECRET);
  const replica = new Replica(new History(store.log, keyring));
  await replica.sync();
  const [admin] = replica.state.where('users', 'name', 'admin');
  const by = { actor: { userId: admin.id, username: 'admin' }, credential: { id: idOf('s', 0), kind: 'session' } };

  let position = replica.head;
  let records = [];
  for (const events of commandsOf(size)) {
    const [commandId, time] = [randomUUID(), new Date(position.time + 1).toISOString()];
    for (const event of events) {
      const organizations = [event.organizationId ?? event.homeId];
      const request = { channel: 'api', requestId: commandId, commandId, last: event === events.at(-1) };
      const metadata = { schemaVersion: SCHEMA_VERSION, time, ...by, ...request, organizations };
      const { record, stored } = encodeEvent(keyring, position, randomUUID(), event, metadata);
      records.push(record);
      position = stored;
    }
    // Never between a revocation and its grant, so that every user ends with all their grants.
    const isFull = position.revision + 1 >= size.events && events.at(-1).type === 'RoleGranted';
    if (isFull || records.length >= APPEND_EVENTS) {
      await store.log.append(position.revision - records.length, records);
      records = [];
    }
    if (isFull) break;
  }
  await store.close();
  return { firstTime: replica.head.time, lastTime: position.time };
}

/** An installation of this size, embedded or on a `stack` of databases, with no read models yet for its events. */
export async function makeInstallation(size, stack) {
  const dataDir = mkdtempSync(join(tmpdir(), 'zonewarden-bench-'));
  const name = `bench_${randomUUID().slice(0, 8)}`;
  const env = {
    ZONEWARDEN_DATA_DIR: dataDir,
    ZONEWARDEN_PORT: '0',
    ZONEWARDEN_SECRET: SECRET,
    ZONEWARDEN_ADMIN_PASSWORD: PASSWORD,
    ...(stack && {
      ZONEWARDEN_EVENTSTORE_URL: stack.eventStoreUrl,
      ZONEWARDEN_STREAM: name,
      ZONEWARDEN_MONGODB_URL: Object.assign(new URL(stack.mongodbUrl), { pathname: `/${name}` }).href,
    }),
  };
  const openLog = async () =>
    stack
      ? openEventStoreDb({ url: stack.eventStoreUrl, stream: name })
      : openSqliteEventStore(join(dataDir, 'events.db'));
  const first = launch(env);
  await first.address();
  await first.stop();
  const times = size.events > 0 ? await fill(await openLog(), size) : {};
  const dropReadModels = () =>
    ['', '-wal', '-shm'].forEach((suffix) => rmSync(join(dataDir, `views.db${suffix}`), { force: true }));
  if (size.events > 0) dropReadModels();
  return { size, env, dropReadModels, dataDir, openLog, ...times, remove: () => rmSync(dataDir, { recursive: true }) };
}
