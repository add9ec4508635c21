import {
  AccessDeniedError,
  MaxAppendSizeExceededError,
  NotLeaderError,
  StreamDeletedError,
  UnavailableError,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { messageOf, StoreUnavailable, StoreUnusable } from '#domain';
import { MAX_APPEND_BYTES } from '../ports.js';

/** The call failed before anything of it left this process. */
export class NotSent extends Error {
  constructor(cause: unknown) {
    super(messageOf(cause), { cause });
  }
}

/** The server understood the call and said no, so the connection is sound. */
export function isRefusal(error: unknown): boolean {
  const refusals = [WrongExpectedVersionError, StreamDeletedError, AccessDeniedError, MaxAppendSizeExceededError];
  return refusals.some((refusal) => error instanceof refusal);
}

export function isNotLeader(error: unknown): boolean {
  return (error instanceof NotSent ? error.cause : error) instanceof NotLeaderError;
}

/** Whatever is not known to have stored nothing may have stored everything. */
export function mayHaveStored(error: unknown): boolean {
  if (error instanceof NotSent || isNotLeader(error) || isRefusal(error)) return false;
  const neverConnected = /^14 UNAVAILABLE: (No connection established|Name resolution failed)/;
  return !(error instanceof UnavailableError && neverConnected.test(error.message));
}

export function streamDeleted(stream: string): StoreUnusable {
  return new StoreUnusable(`The EventStoreDB stream ${stream} was deleted or truncated. Restore it from a backup.`);
}

/** The client's error in the terms of the ports. */
export function storeError(error: unknown, stream: string): Error {
  if (error instanceof StreamDeletedError) return streamDeleted(stream);
  if (error instanceof AccessDeniedError) {
    return new StoreUnusable(
      `EventStoreDB denied access to the stream ${stream}. ` +
        "Check the user name and password in the connection string, and that user's permissions.",
    );
  }
  if (error instanceof MaxAppendSizeExceededError) {
    return new StoreUnusable(
      `EventStoreDB takes only ${error.maxAppendSize} bytes an append. Set its MaxAppendSize to ${MAX_APPEND_BYTES}.`,
    );
  }
  return new StoreUnavailable(`EventStoreDB is unavailable: ${messageOf(error)}`);
}
