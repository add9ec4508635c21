import { randomBytes } from 'node:crypto';
import { accessSync, constants, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '#domain';
import { type EventStore, openEventStoreDb, openSqliteEventStore } from '#event-log';
import { openMongoReadStore, type ReadStore, SqliteReadStore } from '#read-model';
import { FileLock } from '#sqlite';
import type { Closers } from './closers.js';
import { type ClusterSettings, MIN_SECRET_LENGTH, type Settings } from './settings.js';

export interface Stores {
  readonly events: EventStore;
  readonly views: ReadStore;
  readonly secret: string;
}

export async function openStores(settings: Settings, closers: Closers): Promise<Stores> {
  prepareDataFolder(settings.dataDir);
  return settings.cluster ? openCluster(settings.cluster, closers) : openEmbedded(settings, closers);
}

async function openCluster(
  { eventStoreUrl, mongodbUrl, stream, secret }: ClusterSettings,
  closers: Closers,
): Promise<Stores> {
  const events = await openEventStoreDb({ url: eventStoreUrl, stream });
  closers.add(() => events.close());
  const views = await openMongoReadStore(mongodbUrl);
  closers.add(() => views.close());
  return { events, views, secret };
}

async function openEmbedded({ dataDir, secret }: Settings, closers: Closers): Promise<Stores> {
  const lock = FileLock.take(join(dataDir, 'lock'));
  if (!lock) throw new Error(`Another server is using ${dataDir}. Stop it, or set ZONEWARDEN_DATA_DIR.`);
  closers.add(() => lock.release());

  const events = openSqliteEventStore(join(dataDir, 'events.db'));
  closers.add(() => events.close());
  const views = new SqliteReadStore(join(dataDir, 'views.db'));
  closers.add(() => views.close());
  return { events, views, secret: secret ?? (await folderSecret(join(dataDir, 'secret'), events)) };
}

/** For a tool that works beside a running server, or without one. It creates nothing, and takes no lock. */
export async function openExistingLog(
  { cluster, dataDir, secret }: Settings,
  closers: Closers,
): Promise<Omit<Stores, 'views'>> {
  const path = join(dataDir, 'events.db');
  const nothingThere = new Error(
    cluster
      ? `The stream ${cluster.stream} is empty. Give this command the server's ZONEWARDEN_ settings.`
      : `There is no installation in ${dataDir}. Give this command the server's ZONEWARDEN_ settings.`,
  );
  if (!cluster && !existsSync(path)) throw nothingThere;
  const events = cluster
    ? await openEventStoreDb({ url: cluster.eventStoreUrl, stream: cluster.stream })
    : openSqliteEventStore(path);
  closers.add(() => events.close());
  if ((await events.log.read(0, 1)).length === 0) throw nothingThere;
  return { events, secret: secret ?? (await folderSecret(join(dataDir, 'secret'), events)) };
}

function prepareDataFolder(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK | constants.X_OK);
  } catch (error) {
    const problem = `Cannot write to the data folder ${dataDir} (${messageOf(error)}).`;
    throw new Error(`${problem} Set ZONEWARDEN_DATA_DIR to one that can be written.`, { cause: error });
  }
}

export function storeSecret(path: string, secret: string): void {
  writeFileSync(`${path}.tmp`, `${secret}\n`, { mode: 0o600, flush: true });
  renameSync(`${path}.tmp`, path);
}

async function folderSecret(path: string, { log }: EventStore): Promise<string> {
  if (!existsSync(path)) {
    if ((await log.read(0, 1)).length > 0) {
      throw new Error(`The event log needs its secret, and ${path} is missing. Put it back, or set ZONEWARDEN_SECRET.`);
    }
    storeSecret(path, randomBytes(32).toString('base64url'));
  }
  const secret = readFileSync(path, 'utf8').trim();
  if (secret.length < MIN_SECRET_LENGTH) throw new Error(`The secret in ${path} is cut short. Put the whole one back.`);
  return secret;
}
