import { Metadata, status } from '@grpc/grpc-js';

/** A gRPC status. EventStoreDB names the case in the `exception` trailer. */
export function rpcError(code, details, trailers = {}) {
  const metadata = new Metadata();
  for (const [key, value] of Object.entries(trailers)) metadata.set(key, String(value));
  return Object.assign(new Error(details), { code, details, metadata });
}

export const unavailable = () => rpcError(status.UNAVAILABLE, 'The server is not ready.');
export const commitTimeout = () => rpcError(status.ABORTED, 'The operation timed out.');
export const internal = () => rpcError(status.INTERNAL, 'Something broke.');
export const unauthenticated = () => rpcError(status.UNAUTHENTICATED, 'Unknown user or wrong password.');
export const accessDenied = () => rpcError(status.PERMISSION_DENIED, 'Access denied.', { exception: 'access-denied' });
export const unimplemented = (what) => rpcError(status.UNIMPLEMENTED, `The stand-in has no ${what}.`);
export const badId = () => rpcError(status.INVALID_ARGUMENT, 'An event id must be a UUID other than nil.');

export const streamDeleted = (name) =>
  rpcError(status.FAILED_PRECONDITION, 'The stream is deleted.', { exception: 'stream-deleted', 'stream-name': name });

export const tooLarge = (limit) =>
  rpcError(status.INVALID_ARGUMENT, 'The append is too large.', {
    exception: 'maximum-append-size-exceeded',
    'maximum-append-size': limit,
  });

export const notLeader = ({ host, port }) =>
  rpcError(status.NOT_FOUND, 'Another node leads.', {
    exception: 'not-leader',
    'leader-endpoint-host': host,
    'leader-endpoint-port': port,
  });
