import { personalValuesIn } from '#domain';
import {
  claimedMac,
  decodeEvent,
  type History,
  LogDamaged,
  type LoggedRecord,
  PersonalData,
  type Position,
  START,
  type UserKeyStore,
} from '#event-log';

const PAGE = 500;

export interface Inspected {
  readonly records: readonly LoggedRecord[];
  /** The wrapped keys of the users whose first personal value is among these records. */
  readonly keys: readonly { userId: string; wrappedKey: string }[];
}

/** Told how many events are done, and how many there were at the start. */
export type Progress = (done: number, total: number) => void;

/** One pass over a whole log that verifies the chain and the users' keys. It keeps nothing of an event but user ids. */
export class Inspection {
  head: Position = START;
  private readonly seen = new Set<string>();
  /** Users whose key is missing or wrong, with the revision that first needed it. Only an erasure excuses that. */
  private readonly keyless = new Map<string, number>();
  private readonly personalData: PersonalData;
  private endsCommand = true;

  constructor(
    private readonly history: History,
    private readonly userKeys: UserKeyStore,
  ) {
    this.personalData = new PersonalData(userKeys, history.keyring);
  }

  /** Throws `LogDamaged` at the first thing that is wrong. */
  async *pages(onProgress: Progress): AsyncGenerator<Inspected> {
    await this.requireOwnBeginning();
    const total = await this.length();
    for (;;) {
      const records = await this.history.log.read(this.head.revision + 1, PAGE);
      const from = this.head.revision + 1;
      yield { records, keys: await this.inspect(records) };
      onProgress(this.head.revision + 1, Math.max(total, this.head.revision + 1));
      // A key may have been destroyed since this page was read. The erasure is then on the next.
      if (records.length < PAGE && ![...this.keyless.values()].some((revision) => revision >= from)) break;
    }
    if (!this.endsCommand)
      throw new LogDamaged(`The log is cut off before revision ${this.head.revision + 1}, in the middle of a command.`);
    for (const [userId, revision] of this.keyless) {
      throw new LogDamaged(
        `Revision ${revision} needs the key of user ${userId}, which is missing or wrong though nobody erased them.`,
      );
    }
  }

  private async inspect(records: readonly LoggedRecord[]): Promise<Inspected['keys']> {
    const keys: Inspected['keys'][number][] = [];
    for (const record of records) {
      const stored = decodeEvent(this.history.keyring, this.head, record);
      const { event, revision, mac } = stored;
      this.head = { revision, mac };
      this.endsCommand = stored.metadata.last;
      if (event.type === 'UserErased') {
        this.keyless.delete(event.userId);
        // A server that lagged may yet record a failed sign-in of theirs.
        this.seen.add(event.userId);
      }
      for (const { userId, field, sealed } of personalValuesIn(event)) {
        if (sealed === null || this.seen.has(userId)) continue;
        this.seen.add(userId);
        const wrappedKey = await this.userKeys.get(userId);
        if (wrappedKey !== undefined && this.personalData.opens(userId, wrappedKey, field, sealed))
          keys.push({ userId, wrappedKey });
        else this.keyless.set(userId, revision);
      }
    }
    return keys;
  }

  /** A first event under another key looks like a wrong secret, unless the second is under this one. */
  private async requireOwnBeginning(): Promise<void> {
    const { log, keyring } = this.history;
    const [isFirstOwn, isSecondOwn] = (await log.read(0, 2)).map((record) => keyring.made(claimedMac(record)));
    if (!isFirstOwn && isSecondOwn)
      throw new LogDamaged("The event log's chain is broken at revision 0. Restore the log from a backup.");
  }

  /** A log tells its length only by where reads end. */
  private async length(): Promise<number> {
    const has = async (revision: number): Promise<boolean> => (await this.history.log.read(revision, 1)).length > 0;
    let [low, high] = [0, 1];
    while (await has(high)) [low, high] = [high, 2 * high];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (await has(middle)) low = middle;
      else high = middle;
    }
    return high;
  }
}

export function headText({ revision, mac }: Position): string {
  return `${revision}:${mac}`;
}
