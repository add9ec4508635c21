import { setImmediate } from 'node:timers/promises';
import { type Change, type DirectoryState, evolve, receiptId, StoreUnavailable, StoreUnusable } from '#domain';
import type { Keyring } from './keyring.js';
import { type EventLog, NO_REVISION } from './ports.js';
import { claimedMac, decodeEvent, type Position, START, type StoredEvent } from './stored-event.js';

const PAGE = 500;

/** The events of one command, at the position of the last. */
export interface StoredCommand extends Position {
  readonly time: number;
  readonly events: readonly StoredEvent[];
}

export interface AppliedCommand extends StoredCommand {
  readonly changes: readonly Change[];
}

export function applyEvent(state: DirectoryState, stored: StoredEvent): void {
  const { event, metadata, revision, time } = stored;
  evolve(state, event, stored);
  if (metadata.idempotency && metadata.actor) {
    const { fingerprint, createdId, summary } = metadata.idempotency;
    const id = receiptId(metadata.actor.userId, metadata.idempotency);
    state.put('receipts', { id, fingerprint, time, revision, createdId, ...(summary && { summary }) });
  }
}

export function applyCommand(state: DirectoryState, command: StoredCommand): AppliedCommand {
  const changes = state.track(() => {
    for (const stored of command.events) applyEvent(state, stored);
  });
  const { revision, mac, time, events } = command;
  return { revision, mac, time, events, changes };
}

/** A log, read as verified commands. */
export class History {
  constructor(
    readonly log: EventLog,
    readonly keyring: Keyring,
  ) {}

  /** Undefined while the log is empty. Refuses a wrong secret. */
  async installationId(): Promise<string | undefined> {
    const [first] = await this.log.read(0, 1);
    if (!first) return undefined;
    const { event } = decodeEvent(this.keyring, START, first);
    if (event.type !== 'InstallationCreated') throw new StoreUnusable('The event log has no beginning.');
    return event.installationId;
  }

  async contains({ revision, mac }: Position): Promise<boolean> {
    if (revision === NO_REVISION) return true;
    const [record] = await this.log.read(revision, 1);
    return record !== undefined && claimedMac(record) === mac;
  }

  /** Whole commands after `from`, a page at a time, up to the head. Throws at an event that it cannot trust. */
  async *commandsAfter(from: Position): AsyncGenerator<StoredCommand[]> {
    let position = from;
    let events: StoredEvent[] = [];
    for (;;) {
      // Reading the last known event again shows that the log still holds this history.
      const records = await this.log.read(Math.max(position.revision, 0), PAGE);
      const atEnd = records.length < PAGE;
      if (position.revision !== NO_REVISION) {
        const known = records.shift();
        if (!known || claimedMac(known) !== position.mac) {
          throw new StoreUnusable(`The event log no longer holds revision ${position.revision} as it was read.`);
        }
      }

      const commands: StoredCommand[] = [];
      try {
        for (const record of records) {
          const stored = decodeEvent(this.keyring, position, record);
          position = stored;
          events.push(stored);
          if (!stored.metadata.last) continue;
          commands.push({ revision: stored.revision, mac: stored.mac, time: stored.time, events });
          events = [];
        }
      } finally {
        // What precedes a bad event is good.
        if (commands.length > 0) yield commands;
      }
      if (atEnd) break;
      await setImmediate();
    }
    if (events.length > 0) {
      throw new StoreUnavailable(`The event log ends in the middle of a command, at revision ${position.revision}.`);
    }
  }
}
