import { setImmediate } from 'node:timers/promises';
import { type Change, type Directory, DirectoryState, existing, type TableName } from '#domain';
import { type AppliedCommand, applyCommand, type Position, type Replica, START } from '#event-log';
import { COLLECTION_NAMES } from './collections.js';
import { isProjected, project, trailVersionsOf, versionOf } from './projection.js';
import { type Batch, CURRENT, type Version } from './read-store.js';
import { twinOf } from './twin.js';

const SLICE_ROWS = 1000;

function shareRow<T extends TableName>(state: DirectoryState, other: Directory, { table, id, after }: Change<T>): void {
  const twin = after && twinOf(other, table, after);
  if (twin && twin !== after && state.get(table, id) === after) state.put(table, twin);
}

/** The commands after `from`, a page at a time, applied to a state that stands at `from`. */
export async function* replayed(
  replica: Replica,
  state: DirectoryState,
  from: Position,
): AsyncGenerator<AppliedCommand[]> {
  for await (const page of replica.history.commandsAfter(from)) {
    const commands = page.map((command) => applyCommand(state, command));
    replica.accept(page);
    for (const { changes } of commands) for (const change of changes) shareRow(state, replica.state, change);
    yield commands;
  }
}

/**
 * The whole log as the versions that `project` would give, but with each written only once: when it has ended, or after
 * the last event if it has not. Before the last batch the read models are incomplete, so nobody may be reading them.
 */
export async function* batchesFromStart(replica: Replica): AsyncGenerator<Batch> {
  const state = new DirectoryState();
  const refill = new Refill();
  let position = START;
  for await (const commands of replayed(replica, state, position)) {
    const { revision, mac } = commands.at(-1) ?? position;
    position = { revision, mac };
    yield { ended: [], added: refill.finishedBy(commands), position };
  }
  for (const added of refill.standing(state)) {
    yield { ended: [], added, position };
    await setImmediate();
  }
  // What has been appended meanwhile.
  for await (const commands of replayed(replica, state, position)) yield project(commands, commands.at(-1) ?? position);
}

class Refill {
  /** The revision from which each row has stood. */
  private readonly since = new Map<TableName, Map<string, number>>();

  /** The trail, and the versions that these commands end. */
  finishedBy(commands: readonly AppliedCommand[]): Version[] {
    const versions: Version[] = [];
    for (const { revision, changes, events } of commands) {
      for (const version of trailVersionsOf(events, revision)) versions.push(version);
      for (const change of changes) {
        if (!isProjected(change)) continue;
        const { table, id, before, after } = change;
        const since = this.sinceIn(table);
        const from = since.get(id) ?? revision;
        if (before && from < revision) versions.push(versionOf(table, before, from, revision));
        if (after) since.set(id, revision);
        else since.delete(id);
      }
    }
    return versions;
  }

  /** The versions that still stand after the last command, a slice at a time. */
  *standing(state: Directory): Generator<Version[]> {
    for (const table of COLLECTION_NAMES) {
      if (table === 'trail') continue;
      let slice: Version[] = [];
      for (const [id, from] of this.sinceIn(table)) {
        if (slice.push(versionOf(table, existing(state, table, id), from, CURRENT)) < SLICE_ROWS) continue;
        yield slice;
        slice = [];
      }
      if (slice.length > 0) yield slice;
    }
  }

  private sinceIn(table: TableName): Map<string, number> {
    let since = this.since.get(table);
    if (!since) this.since.set(table, (since = new Map<string, number>()));
    return since;
  }
}
