import { StoreUnavailable, type TableName } from '#domain';
import { type AppliedCommand, NO_REVISION } from '#event-log';
import type { CollectionName, Documents } from './collections.js';
import { lookupsChangedBy } from './projection.js';
import type { Projector } from './projector.js';
import type { ReadPoint, ReadStore, Scan } from './read-store.js';
import { READ_PATIENCE_MS, within } from './within.js';

const MAX_REMEMBERED = 20_000;

export function lookupName(table: TableName, index: string, key: string): string {
  return `${table}/${index}/${key}`;
}

/**
 * The read store at any revision that the replica has reached, although commands are projected only now and then.
 * What no command since the checkpoint has changed is read at the checkpoint. Anything else has them projected first.
 */
export class LaggingStore {
  /** The last revision that changed a lookup or a collection, if that was after `knownAfter`. */
  private readonly changedAt = new Map<string, number>();
  private knownAfter: number;

  /** `head` is the revision that the first noted command will follow. */
  constructor(
    private readonly store: ReadStore,
    private readonly projector: Projector,
    private head: number,
  ) {
    this.knownAfter = head;
  }

  note(command: AppliedCommand): void {
    const { checkpoint } = this.projector;
    if (!checkpoint || this.changedAt.size > MAX_REMEMBERED) {
      this.forgetUpTo(command.revision);
    } else {
      if (checkpoint.revision >= this.head) this.forgetUpTo(this.head);
      this.changedAt.set('trail', command.revision);
      for (const { table, index, key } of lookupsChangedBy(command)) {
        this.changedAt.set(table, command.revision).set(lookupName(table, index, key), command.revision);
      }
    }
    this.head = command.revision;
  }

  find<T extends CollectionName & TableName>(
    revision: number,
    table: T,
    index: string,
    key: string,
  ): Documents[T][] | Promise<Documents[T][]> {
    const at = this.pointFor(revision, lookupName(table, index, key));
    if (at) return this.store.find(at, table, index, key);
    return this.projected(revision).then((reached) => this.store.find(reached, table, index, key));
  }

  async scan<T extends CollectionName>(
    revision: number,
    scan: Scan<T>,
    after: string,
    limit: number,
  ): Promise<Documents[T][]> {
    const at = this.pointFor(revision, scan.collection) ?? (await this.projected(revision));
    return this.store.scan(at, scan, after, limit);
  }

  /** Where the store has the named lookup or collection as it is at the revision, if it has. */
  private pointFor(revision: number, name: string): ReadPoint | undefined {
    const { checkpoint } = this.projector;
    const lastChange = Math.min(revision, this.changedAt.get(name) ?? this.knownAfter);
    if (!checkpoint || checkpoint.revision < lastChange) return undefined;
    return { generation: checkpoint.generation, revision: Math.min(revision, checkpoint.revision) };
  }

  private async projected(revision: number): Promise<ReadPoint> {
    await within(READ_PATIENCE_MS, this.projector.push());
    const { generation = '', revision: reached = NO_REVISION } = this.projector.checkpoint ?? {};
    if (reached < revision) throw new StoreUnavailable('The read models are being built anew.');
    return { generation, revision };
  }

  private forgetUpTo(revision: number): void {
    if (this.changedAt.size > 0) this.changedAt.clear();
    this.knownAfter = revision;
  }
}
