import type { DirectoryEvent } from './events.js';
import { Refusal } from './refusal.js';
import type { DirectoryState } from './state/directory-state.js';
import type { Directory } from './state/directory.js';
import type { Receipt } from './state/rows.js';

const RECEIPT_LIFETIME_MS = 24 * 60 * 60 * 1000;

/** Digests of an idempotency key and of the request that bore it. */
export interface Idempotency {
  readonly key: string;
  readonly fingerprint: string;
}

export function receiptId(userId: string, { key }: Idempotency): string {
  return `${userId}/${key}`;
}

/** What this very request answered before, if it made a change. */
export function findReceipt(
  directory: Directory,
  userId: string,
  idempotency: Idempotency,
  now: number,
): Receipt | undefined {
  const receipt = directory.get('receipts', receiptId(userId, idempotency));
  if (!receipt || isStale(receipt, now)) return undefined;
  if (receipt.fingerprint === idempotency.fingerprint) return receipt;
  throw new Refusal('idempotency-key-reused', 'This Idempotency-Key was used for another request. Send a new key.');
}

export function dropStaleReceipts(state: DirectoryState, now: number): void {
  for (const receipt of state.all('receipts')) if (isStale(receipt, now)) state.remove('receipts', receipt.id);
}

function isStale(receipt: Receipt, now: number): boolean {
  return now >= receipt.time + RECEIPT_LIFETIME_MS;
}

/** The id of what a command created, for its reply. */
export function createdId([first]: readonly DirectoryEvent[]): string | undefined {
  switch (first?.type) {
    case 'UserCreated':
      return first.userId;
    case 'OrganizationCreated':
      return first.organizationId;
    case 'ZoneCreated':
      return first.zoneId;
    case 'RoleCreated':
      return first.roleId;
    case 'PermissionCreated':
      return first.permissionId;
    case 'OperationRegistered':
      return first.operationId;
    case 'CollectorCreated':
      return first.collectorId;
    case 'RemoteSystemCreated':
      return first.remoteSystemId;
    case 'ConfigurationCreated':
      return first.configurationId;
    case 'WebhookCreated':
      return first.webhookId;
    case 'CefDestinationCreated':
      return first.destinationId;
    case 'ApiKeyCreated':
    case 'ServiceKeyCreated':
      return first.keyId;
    default:
      return undefined;
  }
}
