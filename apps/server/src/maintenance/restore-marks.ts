import { StoreUnusable } from '#domain';
import type { UserKeyStore } from '#event-log';

// A restore must leave the chain as it was, so its marks cannot be events. They are kept with the users' keys, which
// are written once, durably and beside the log. No user's id has a hyphen.

/** Holds the seal of the backup that is being restored. */
export const RESTORE_BEGUN = 'restore-begun';
/** Holds a random id, which tells the restored log from the one that it was copied from. */
export const RESTORE_DONE = 'restore-done';
/** A register, which holds the revision of the backup's last event. Deliveries go on from there. */
export const RESTORED_HEAD = 'restored-head';

export async function requireNoUnfinishedRestore(userKeys: UserKeyStore): Promise<void> {
  if ((await userKeys.get(RESTORE_BEGUN)) !== undefined && (await userKeys.get(RESTORE_DONE)) === undefined) {
    throw new StoreUnusable('A restore into these stores has not finished. Run it again with the same file.');
  }
}
