import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { claimedMac, type EventStore, Keyring, type LoggedRecord, MAX_APPEND_BYTES, sizeOf } from '#event-log';
import { Closers } from '../startup/closers.js';
import type { Settings } from '../startup/settings.js';
import { openStores, type Stores, storeSecret } from '../startup/stores.js';
import { readBackup } from './backup-file.js';
import { headText, type Progress } from './inspection.js';
import { RESTORE_BEGUN, RESTORE_DONE } from './restore-marks.js';

export interface RestoreOptions {
  /** Check the file, and touch no store. */
  readonly dryRun: boolean;
  /** When embedded, write the secret to the data folder, where a server without ZONEWARDEN_SECRET looks for it. */
  readonly keepSecret: boolean;
  readonly onProgress: Progress;
}

/** Checks the whole file, and only then copies it. After an interruption, running it again finishes it. */
export async function restore(
  settings: Settings & { secret: string },
  path: string,
  { dryRun, keepSecret, onProgress }: RestoreOptions,
): Promise<{ head: string; events: number }> {
  const keyring = new Keyring(settings.secret);
  let last: LoggedRecord | undefined;
  const seal = await readBackup(path, keyring, (line) => {
    if ('event' in line) last = line.event;
  });
  if (!last) throw new Error(`${path} holds no events.`);
  const restored = { head: headText({ revision: last.revision, mac: claimedMac(last) }), events: last.revision + 1 };
  if (dryRun) return restored;

  const closers = new Closers();
  try {
    const stores = await openStores(settings, closers);
    await begin(stores, seal);
    if (keepSecret && !settings.cluster) storeSecret(join(settings.dataDir, 'secret'), settings.secret);
    const copied = await copy(path, keyring, stores.events, (done) => onProgress(done, restored.events));
    if (copied !== seal) throw new Error(`${path} changed while it was being restored. Start again on empty stores.`);
    await stores.events.userKeys.add(RESTORE_DONE, randomUUID());
    return restored;
  } finally {
    await closers.closeAll();
  }
}

async function begin({ events: { log, userKeys }, views }: Stores, seal: string): Promise<void> {
  const isResumed =
    (await userKeys.get(RESTORE_BEGUN)) !== undefined && (await userKeys.get(RESTORE_DONE)) === undefined;
  if (!isResumed && ((await log.read(0, 1)).length > 0 || (await views.live()))) {
    throw new Error('These stores are not empty. Restore into a new data folder, or a new stream and database.');
  }
  if ((await userKeys.add(RESTORE_BEGUN, seal)) !== seal) {
    throw new Error('A restore of another backup was begun in these stores. Finish that one, or use empty stores.');
  }
}

async function copy(
  path: string,
  keyring: Keyring,
  { log, userKeys }: EventStore,
  onProgress: (done: number) => void,
): Promise<string> {
  let waiting: LoggedRecord[] = [];
  let bytes = 0;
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
      await userKeys.add(line.key.userId, line.key.wrappedKey);
      return;
    }
    const { event } = line;
    if (bytes + sizeOf(event) > MAX_APPEND_BYTES) await append();
    waiting.push(event);
    bytes += sizeOf(event);
    // The backup may have copied the key just before the erasure.
    if (event.type === 'UserErased') await userKeys.destroy((JSON.parse(event.data) as { userId: string }).userId);
  });
  await append();
  return seal;
}
