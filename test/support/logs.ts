import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { TABLE_NAMES } from '#domain';
import {
  encodeEvent,
  History,
  Keyring,
  NO_REVISION,
  openSqliteEventStore,
  Replica,
  SCHEMA_VERSION,
  START,
} from '#event-log';
import { NOW } from './given.js';
import { closedAfterTest, scratchFolder } from './scratch.js';

// Real logs, written without a server. A command is a list of events, such as the facts of `given.ts`.

export const keyring = new Keyring('the secret of the tests');

export function freshEventStore() {
  return closedAfterTest(openSqliteEventStore(join(scratchFolder(), 'events.db')));
}

/** Chains the commands' events. `fields` replace those of each event's metadata. */
export function chain(commands, { after = START, keys = keyring, fields = {} } = {}) {
  let position = after;
  const records = commands.flatMap((events) => {
    const commandId = randomUUID();
    return events.map((event, index) => {
      const { record, stored } = encodeEvent(keys, position, randomUUID(), event, {
        schemaVersion: SCHEMA_VERSION,
        time: new Date(NOW).toISOString(),
        actor: null,
        credential: null,
        channel: 'system',
        requestId: null,
        commandId,
        last: index === events.length - 1,
        organizations: [],
        ...fields,
      });
      position = { revision: stored.revision, mac: stored.mac };
      return record;
    });
  });
  return { records, position };
}

/** A new log that holds exactly these records, sound or not. */
export async function historyOf(records) {
  const { log } = freshEventStore();
  if (records.length > 0) await log.append(NO_REVISION, records);
  return new History(log, keyring);
}

/** A new log with these commands. `write` appends more, and gives the new head's revision. */
export async function logWith(...commands) {
  const history = await historyOf([]);
  let head = START;
  async function write(...more) {
    for (const command of more) {
      const { records, position } = chain([command], { after: head });
      for (let at = 0; at < records.length; at += 1000) {
        expect(await history.log.append(head.revision + at, records.slice(at, at + 1000))).toBe('appended');
      }
      head = position;
    }
    return head.revision;
  }
  await write(...commands);
  return { history, write };
}

export async function replicaOf(history) {
  const replica = new Replica(history);
  await replica.sync();
  return replica;
}

/** The rows of each table, in the order of ids. */
export function rowsOf(state, tables = TABLE_NAMES) {
  return Object.fromEntries(tables.map((table) => [table, state.all(table).sort((a, b) => (a.id < b.id ? -1 : 1))]));
}

/** The class and message of what a promise rejects with. */
export function failureOf(promise) {
  return promise.then(
    () => 'no failure',
    (error) => `${error.constructor.name}: ${error.message}`,
  );
}
