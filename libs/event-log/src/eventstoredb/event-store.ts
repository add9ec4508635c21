import { StoreUnusable } from '#domain';
import type { EventStore } from '../ports.js';
import type { Target } from './connection-string.js';
import { Database } from './database.js';
import { EventStoreDbLog } from './log.js';
import { EventStoreDbRegisters } from './registers.js';
import { EventStoreDbUserKeys } from './user-keys.js';

export function eventStoreAt(target: Target, stream: string, silenceMs: number): EventStore {
  if (stream === '' || stream.startsWith('$')) {
    throw new StoreUnusable('The EventStoreDB stream needs a name that does not begin with $.');
  }
  const database = new Database(target, silenceMs);
  const log = new EventStoreDbLog(database, stream);
  return {
    log,
    userKeys: new EventStoreDbUserKeys(database, stream),
    registers: new EventStoreDbRegisters(database, stream),
    close() {
      log.stopWatching();
      return database.close();
    },
  };
}
