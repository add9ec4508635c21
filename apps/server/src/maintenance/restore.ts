import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  claimedMac,
  decodeEvent,
  type EventStore,
  Keyring,
  type LoggedRecord,
  MAX_APPEND_BYTES,
  NO_REVISION,
  sizeOf,
  START,
} from '#event-log';
import { Closers } from '../startup/closers.js';
import type { Settings } from '../startup/settings.js';
import { openStores, type Stores, storeSecret } from '../startup/stores.js';
import { type BackupLine, readBackup } from './backup-file.js';
import { headText, type Progress } from './inspection.js';
import { RESTORE_BEGUN, RESTORE_DONE, RESTORED_HEAD } from './restore-marks.js';

const ANOTHER_BEGUN = 'A restore of another backup was begun in these stores. Finish that one, or use empty stores.';

export interface RestoreOptions {
  /** Check the file, and touch no store. */
  readonly dryRun: boolean;
  /** When embedded, write the secret to the data folder, where a server without ZONEWARDEN_SECRET looks for it. */
  readonly keepSecret: boolean;
  /** Told how many of the file's bytes have been checked. */
  readonly onChecking?: Progress;
  readonly onProgress: Progress;
}

/** Checks the whole file, and only then copies it. After an interruption, running it again finishes it. */
export async function restore(
  settings: Settings & { secret: string },
  path: string,
  { dryRun, keepSecret, onChecking, onProgress }: RestoreOptions,
): Promise<{ head: string; events: number }> {
  const keyring = new Keyring(settings.secret);
  let last: LoggedRecord | undefined;
  const noteLast = (line: BackupLine): void => {
    if ('event' in line) last = line.event;
  };
  const seal = await readBackup(path, keyring, noteLast, onChecking);
  if (!last) throw new Error(`${path} holds no events.`);
  const restored = { head: headText({ revision: last.revision, mac: claimedMac(last) }), events: last.revision + 1 };
  if (dryRun) return restored;

  const closers = new Closers();
  try {
    const stores = await openStores(settings, closers);
    await requireRoom(stores, seal);
    if (keepSecret && !settings.cluster) keep(join(settings.dataDir, 'secret'), settings.secret);
    if ((await stores.events.userKeys.add(RESTORE_BEGUN, seal)) !== seal) throw new Error(ANOTHER_BEGUN);
    const copied = await copy(path, keyring, stores.events, (done) => onProgress(done, restored.events));
    if (copied !== seal) throw new Error(`${path} changed while it was being restored. Start again on empty stores.`);
    await stores.events.registers.write(RESTORED_HEAD, NO_REVISION, String(last.revision));
    await stores.events.userKeys.add(RESTORE_DONE, randomUUID());
    return restored;
  } finally {
    await closers.closeAll();
  }
}

async function requireRoom({ events: { log, userKeys }, views }: Stores, seal: string): Promise<void> {
  const begun = await userKeys.get(RESTORE_BEGUN);
  const isResumed = begun !== undefined && (await userKeys.get(RESTORE_DONE)) === undefined;
  if (!isResumed && (begun !== undefined || (await log.read(0, 1)).length > 0 || (await views.live()))) {
    throw new Error('These stores are not empty. Restore into a new data folder, or a new stream and database.');
  }
  if (isResumed && begun !== seal) throw new Error(ANOTHER_BEGUN);
}

/** Another secret that lies there may be the only way into other backups. */
function keep(path: string, secret: string): void {
  if (!existsSync(path)) storeSecret(path, secret);
  else if (readFileSync(path, 'utf8').trim() !== secret)
    throw new Error(`${path} holds another secret. Move it away, or restore into a new data folder.`);
}

async function copy(
  path: string,
  keyring: Keyring,
  { log, userKeys }: EventStore,
  onProgress: (done: number) => void,
): Promise<string> {
  let waiting: LoggedRecord[] = [];
  let bytes = 0;
  let position = START;
  const keyless = new Set<string>();
  // The same file falls into the same appends each time, and a log takes those that it already has as done.
  async function append(): Promise<void> {
    const from = waiting[0]?.revision ?? 0;
    if ((await log.append(from - 1, waiting)) === 'conflict')
      throw new Error('Something else has written to these stores. Start again on empty ones.');
    onProgress(from + waiting.length);
    [waiting, bytes] = [[], 0];
  }
  const seal = await readBackup(path, keyring, async (line) => {
    if ('key' in line) {
      const { userId, wrappedKey } = line.key;
      if ((await userKeys.add(userId, wrappedKey)) !== wrappedKey) keyless.add(userId);
      return;
    }
    const { event: record } = line;
    const stored = decodeEvent(keyring, position, record);
    position = stored;
    if (bytes + sizeOf(record) > MAX_APPEND_BYTES) await append();
    waiting.push(record);
    bytes += sizeOf(record);
    // The backup may have copied the key just before the erasure.
    if (stored.event.type === 'UserErased') {
      await userKeys.destroy(stored.event.userId);
      keyless.delete(stored.event.userId);
    }
  });
  await append();
  if (keyless.size > 0)
    throw new Error("These stores hold other keys for the backup's users. Start again on empty ones.");
  return seal;
}
