import { History, Keyring, type UserKeyStore } from '#event-log';
import { Closers } from '../startup/closers.js';
import type { Settings } from '../startup/settings.js';
import { openExistingLog } from '../startup/stores.js';
import { requireNoUnfinishedRestore } from './restore-marks.js';

/** Runs `work` on the installation's own stores, whether or not a server is using them. */
export async function withLog<T>(
  settings: Settings,
  work: (history: History, userKeys: UserKeyStore) => Promise<T>,
): Promise<T> {
  const closers = new Closers();
  try {
    const { events, secret } = await openExistingLog(settings, closers);
    await requireNoUnfinishedRestore(events.userKeys);
    return await work(new History(events.log, new Keyring(secret)), events.userKeys);
  } finally {
    await closers.closeAll();
  }
}
