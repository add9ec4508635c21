import {
  type Directory,
  existing,
  INDEXES,
  type IndexName,
  type Rows,
  TABLE_NAMES,
  type TableName,
} from './directory.js';
import { MemoryTable } from './memory-table.js';

/** What happened to one row. Changes serve to undo a decision, to project it and to amend caches. */
export interface Change<T extends TableName = TableName> {
  readonly table: T;
  readonly id: string;
  readonly before: Rows[T] | undefined;
  readonly after: Rows[T] | undefined;
}

/** The aggregate's state, in memory. */
export class DirectoryState implements Directory {
  private readonly tables: { readonly [T in TableName]: MemoryTable<Rows[T]> } = {
    users: new MemoryTable(INDEXES.users),
    organizations: new MemoryTable(INDEXES.organizations),
    zones: new MemoryTable(INDEXES.zones),
    zoneLists: new MemoryTable(INDEXES.zoneLists),
    memberships: new MemoryTable(INDEXES.memberships),
    sessions: new MemoryTable(INDEXES.sessions),
    apiKeys: new MemoryTable(INDEXES.apiKeys),
    serviceKeys: new MemoryTable(INDEXES.serviceKeys),
    roles: new MemoryTable(INDEXES.roles),
    permissions: new MemoryTable(INDEXES.permissions),
    operations: new MemoryTable(INDEXES.operations),
    disabledOperations: new MemoryTable(INDEXES.disabledOperations),
    collectors: new MemoryTable(INDEXES.collectors),
    collectorLists: new MemoryTable(INDEXES.collectorLists),
    remoteSystems: new MemoryTable(INDEXES.remoteSystems),
    configurations: new MemoryTable(INDEXES.configurations),
    configurationContents: new MemoryTable(INDEXES.configurationContents),
    webhooks: new MemoryTable(INDEXES.webhooks),
    webhookSecrets: new MemoryTable(INDEXES.webhookSecrets),
    cefDestinations: new MemoryTable(INDEXES.cefDestinations),
    lastSignIns: new MemoryTable(INDEXES.lastSignIns),
    deleted: new MemoryTable(INDEXES.deleted),
    secrets: new MemoryTable(INDEXES.secrets),
    receipts: new MemoryTable(INDEXES.receipts),
  };
  private journal: Change[] | undefined;

  /** The number of rows. */
  get size(): number {
    return TABLE_NAMES.reduce((sum, table) => sum + this.tables[table].rows.size, 0);
  }

  get<T extends TableName>(table: T, id: string): Rows[T] | undefined {
    return this.tables[table].rows.get(id);
  }

  where<T extends TableName>(table: T, index: IndexName<T>, key: string): readonly Rows[T][] {
    return this.tables[table].where(index, key);
  }

  /** A copy that later changes do not touch. */
  all<T extends TableName>(table: T): Rows[T][] {
    return [...this.tables[table].rows.values()];
  }

  /** A state to try things on. Neither sees the other's later changes. */
  clone(): DirectoryState {
    const copy = new DirectoryState();
    for (const table of TABLE_NAMES) copy.copyTable(table, this);
    return copy;
  }

  put<T extends TableName>(table: T, row: Rows[T]): void {
    this.set(table, row.id, row);
  }

  update<T extends TableName>(table: T, id: string, fields: Partial<Rows[T]>): void {
    this.set(table, id, { ...existing(this, table, id), ...fields });
  }

  remove(table: TableName, id: string): void {
    this.set(table, id, undefined);
  }

  /** Removes the rows with this key, and returns them. */
  removeWhere<T extends TableName>(table: T, index: IndexName<T>, key: string): readonly Rows[T][] {
    // From the end, where leaving a sorted group moves nothing.
    const rows = this.where(table, index, key).toReversed();
    for (const row of rows) this.remove(table, row.id);
    return rows;
  }

  /** Runs `work` and returns what it changed. If it throws, nothing has changed. */
  track(work: () => void): Change[] {
    if (this.journal) throw new Error('Changes are being tracked already.');
    const changes: Change[] = (this.journal = []);
    try {
      work();
      return changes;
    } catch (error) {
      this.undo(changes);
      throw error;
    } finally {
      this.journal = undefined;
    }
  }

  undo(changes: readonly Change[]): void {
    for (const change of changes.toReversed()) this.restore(change);
  }

  private copyTable<T extends TableName>(table: T, from: DirectoryState): MemoryTable<Rows[T]> {
    return this.tables[table].copyFrom(from.tables[table]);
  }

  private restore<T extends TableName>({ table, id, before }: Change<T>): void {
    this.tables[table].set(id, before);
  }

  private set<T extends TableName>(table: T, id: string, after: Rows[T] | undefined): void {
    const before = this.tables[table].set(id, after);
    if (before ?? after) this.journal?.push({ table, id, before, after });
  }
}
