import { join } from 'node:path';
import type { Logger } from 'pino';
import { FACTORY_PASSWORD, factoryPasswordHolder, install, replaceFactoryPassword } from '#domain';
import { History, Keyring, NO_REVISION, PersonalData, type Replica } from '#event-log';
import { ReadModel } from '#read-model';
import { Erasures } from '../audit/erasures.js';
import { Passwords } from '../credentials/passwords.js';
import { ProgressStore } from '../delivery/progress.js';
import { Clock } from '../directory/clock.js';
import { follow } from '../directory/follow.js';
import { newId } from '../directory/ids.js';
import { Snapshots } from '../directory/snapshots.js';
import { Writer } from '../directory/writer.js';
import { Feed } from '../feed/feed.js';
import { requireNoUnfinishedRestore, RESTORE_DONE } from '../maintenance/restore-marks.js';
import { Rebuilds } from '../system/rebuilds.js';
import type { Closers } from './closers.js';
import type { Settings } from './settings.js';
import { openStores } from './stores.js';

/** A chore that fails is due again the next time. */
const CHORE_INTERVAL_MS = 500;

/** The service without HTTP: the write path and the read path over open stores. */
export interface Engine {
  /** The log was empty at the start. */
  readonly isNew: boolean;
  readonly clock: Clock;
  readonly keyring: Keyring;
  readonly personalData: PersonalData;
  readonly passwords: Passwords;
  readonly replica: Replica;
  readonly writer: Writer;
  readonly readModel: ReadModel;
  readonly rebuilds: Rebuilds;
  readonly erasures: Erasures;
  readonly feed: Feed;
  readonly progress: ProgressStore;
}

export async function startEngine(
  settings: Settings,
  wallClock: () => number,
  logger: Logger,
  closers: Closers,
): Promise<Engine> {
  const { events, views, secret } = await openStores(settings, closers);
  await requireNoUnfinishedRestore(events.userKeys);
  const keyring = new Keyring(secret);
  const history = new History(events.log, keyring);
  // Read first, so that a wrong secret is named as that, and not as a bad snapshot.
  const isNew = (await history.installationId()) === undefined;
  if (isNew && (await views.live()) && (await history.installationId()) === undefined) {
    throw new Error(
      'The event log is empty, but read models of another log exist. Bring that log back, or delete them.',
    );
  }

  const snapshots = new Snapshots(join(settings.dataDir, 'snapshot'), settings.snapshotEvery, logger);
  const replica = await snapshots.load(history);
  const readModel = new ReadModel(views, replica, settings);
  const clock = new Clock(wallClock, replica);
  const writer = new Writer(replica, clock);
  const passwords = new Passwords(keyring, settings.passwordMinLength, wallClock);

  await replica.sync();
  if (replica.head.revision === NO_REVISION) {
    const hash = await passwords.hash(FACTORY_PASSWORD);
    // Decided at the head: of several servers that start at once, one installs.
    await writer.submitOwn(() => (replica.head.revision === NO_REVISION ? install(hash, { newId }) : []));
  }
  await readModel.confirm();
  if (settings.adminPassword !== undefined && factoryPasswordHolder(replica.state)) {
    const hash = await passwords.hash(settings.adminPassword);
    await writer.submitOwn((directory) => replaceFactoryPassword(directory, hash));
    await readModel.confirm();
  }

  closers.add(snapshots.keep(replica, readModel, clock));
  const feed = new Feed(replica, (await history.installationId()) ?? '', await events.userKeys.get(RESTORE_DONE));
  const rebuilds = new Rebuilds(readModel.projector, clock, logger);
  closers.add(() => rebuilds.ended());
  closers.add(follow(replica, readModel, settings.maxStalenessMs, logger));
  closers.add(() => writer.close());
  const personalData = new PersonalData(events.userKeys, keyring);
  const erasures = new Erasures(replica, writer, events.userKeys, personalData);
  const chores = setInterval(() => {
    writer.recordExpiries();
    erasures.finish().catch(() => undefined);
  }, CHORE_INTERVAL_MS);
  closers.add(() => clearInterval(chores));
  return {
    isNew,
    clock,
    keyring,
    personalData,
    erasures,
    feed,
    progress: new ProgressStore(events.registers),
    passwords,
    replica,
    writer,
    readModel,
    rebuilds,
  };
}
