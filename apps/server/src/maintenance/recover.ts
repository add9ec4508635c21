import { randomBytes } from 'node:crypto';
import { recoverAccess, type Reference } from '#domain';
import { Replica } from '#event-log';
import { Passwords } from '../credentials/passwords.js';
import { Clock } from '../directory/clock.js';
import { Writer } from '../directory/writer.js';
import type { Settings } from '../startup/settings.js';
import { withLog } from './with-log.js';

/** Writes to the log as one more server would, so those that are running pick the change up. */
export function recover(
  settings: Settings,
  user: Reference,
  dryRun: boolean,
): Promise<{ password?: string; revision: number }> {
  return withLog(settings, async (history) => {
    const replica = new Replica(history);
    await replica.sync();
    const password = randomBytes(15).toString('hex');
    const hash = await new Passwords(history.keyring, settings.passwordMinLength, Date.now).hash(password);
    if (dryRun) {
      recoverAccess(replica.state, user, hash);
      return { revision: replica.head.revision };
    }
    const writer = new Writer(replica, new Clock(Date.now, replica));
    const { revision } = await writer.submitOwn((directory) => recoverAccess(directory, user, hash));
    return { password, revision };
  });
}
