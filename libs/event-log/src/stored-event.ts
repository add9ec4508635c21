import {
  type Channel,
  type Credential,
  type DirectoryEvent,
  type Idempotency,
  type ImportSummary,
  isEventType,
  type Moment,
  StoreUnusable,
} from '#domain';
import type { Keyring } from './keyring.js';
import { type LoggedRecord, type LogRecord, NO_REVISION } from './ports.js';

export const SCHEMA_VERSION = 1;

export interface EventMetadata {
  readonly schemaVersion: number;
  readonly time: string;
  /** Null where the server itself acted. */
  readonly actor: { readonly userId: string; readonly username: string } | null;
  readonly credential: Pick<Credential, 'id' | 'kind'> | null;
  readonly channel: Channel | 'system';
  readonly requestId: string | null;
  readonly commandId: string;
  /** Whether this event ends its command. */
  readonly last: boolean;
  /** The organizations that it affects. */
  readonly organizations: readonly string[];
  /** On the last event of a command that had an idempotency key. */
  readonly idempotency?: Idempotency & { readonly createdId: string | null; readonly summary?: ImportSummary };
}

/** A point in one particular history: the HMAC tells it from the same revision of another. */
export interface Position {
  readonly revision: number;
  readonly mac: string;
}

export const START: Position = { revision: NO_REVISION, mac: '' };

export interface StoredEvent extends Position, Moment {
  readonly id: string;
  readonly event: DirectoryEvent;
  readonly metadata: EventMetadata;
  /** The length of its data as JSON. */
  readonly size: number;
}

/** The log is not as it was written. The message names the first revision that shows it. */
export class LogDamaged extends StoreUnusable {}

const MAC_FIELD = ',"mac":"';

function macOf(keyring: Keyring, previous: Position, { id, type, data }: LogRecord, metadata: string): string {
  return keyring.mac(`${previous.mac}\n${previous.revision + 1}\n${id}\n${type}\n${data}\n${metadata}`);
}

/** Chains an event to its predecessor. The HMAC becomes the last field of the metadata, and covers all the rest. */
export function encodeEvent(
  keyring: Keyring,
  previous: Position,
  id: string,
  event: DirectoryEvent,
  metadata: EventMetadata,
): { record: LogRecord; stored: StoredEvent } {
  const { type, ...data } = event;
  const unsigned = { id, type, data: JSON.stringify(data), metadata: JSON.stringify(metadata) };
  const mac = macOf(keyring, previous, unsigned, unsigned.metadata);
  return {
    record: { ...unsigned, metadata: `${unsigned.metadata.slice(0, -1)}${MAC_FIELD}${mac}"}` },
    stored: {
      id,
      event,
      metadata,
      size: unsigned.data.length,
      mac,
      revision: previous.revision + 1,
      time: Date.parse(metadata.time),
    },
  };
}

/** The HMAC that a record claims, unverified. */
export function claimedMac({ metadata }: LogRecord): string {
  const at = metadata.lastIndexOf(MAC_FIELD);
  return at >= 0 && metadata.endsWith('"}') ? metadata.slice(at + MAC_FIELD.length, -2) : '';
}

/** Nothing of a record is parsed before its HMAC holds. */
export function decodeEvent(keyring: Keyring, previous: Position, record: LoggedRecord): StoredEvent {
  const revision = previous.revision + 1;
  const claimed = claimedMac(record);
  if (revision === 0 && record.revision === 0 && claimed !== '' && !keyring.made(claimed)) {
    throw new StoreUnusable('The secret is not the one that this event log was written with. Check ZONEWARDEN_SECRET.');
  }
  const unsigned = `${record.metadata.slice(0, record.metadata.lastIndexOf(MAC_FIELD))}}`;
  // The claimed one is a slice of the record's text, and would keep all of that in memory.
  const mac = macOf(keyring, previous, record, unsigned);
  if (record.revision !== revision || claimed !== mac) {
    throw new LogDamaged(`The event log's chain is broken at revision ${revision}. Restore the log from a backup.`);
  }

  const { id, type } = record;
  const metadata = JSON.parse(unsigned) as EventMetadata;
  if (!isEventType(type) || metadata.schemaVersion !== SCHEMA_VERSION) {
    const what = `${type} of schema version ${metadata.schemaVersion}`;
    throw new StoreUnusable(`Revision ${revision} is a ${what}, which this Zonewarden does not know. Upgrade it.`);
  }
  const event = Object.assign(JSON.parse(record.data) as object, { type }) as DirectoryEvent;
  return { id, event, metadata, size: record.data.length, mac, revision, time: Date.parse(metadata.time) };
}
