import type { Granted, Moment } from './checks.js';
import type { Listing } from './listing.js';
import type { CallOptions, ListOptions, ReadOptions } from './options.js';
import type { Access, Done } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';
import type { Query } from './transport/request.js';

/** A name stands for whatever has it, or was deleted under it. */
export interface AuditFilter {
  actor?: string;
  user?: string;
  organization?: string;
  /** `Organization/Zone`, or `id:<id>`. */
  zone?: string;
  /** Event types, such as `RoleGranted`. */
  type?: readonly string[];
  /** An RFC 3339 time, from which on. */
  since?: string;
  /** An RFC 3339 time, up to and including which. */
  until?: string;
}

export interface AuditListOptions extends AuditFilter, Omit<ListOptions, 'search'> {}

export interface AuditExportOptions extends AuditFilter, ReadOptions {
  /** `csv` by default. */
  format?: 'csv' | 'jsonl';
}

export interface AuditDiffOptions extends Omit<ListOptions, 'search'> {
  from: Moment;
  to: Moment;
}

export interface AuditEntry {
  /** The event's id. */
  id: string;
  revision: number;
  time: string;
  type: string;
  sentence: string;
  /** With the username as it was then. Null for the server itself, and for a failed sign-in. */
  actor: { id: string; username: string } | null;
  credential: { id: string; kind: 'session' | 'api-key' } | null;
  channel: 'api' | 'cli' | 'console' | 'system';
  requestId: string | null;
  commandId: string;
  /** The names as they were, and the values that were set. */
  data: Record<string, unknown>;
}

export interface AuditExport extends Done {
  /** The file's bytes. Throws a `NoAnswerError` if they break off. Read to the end, or leave the loop. */
  chunks: AsyncIterable<Uint8Array>;
}

export interface AccessChange {
  /** The user's id. */
  id: string;
  username: string;
  gained: Access[];
  lost: Access[];
}

export interface ReviewedGrant {
  role: string;
  granted: Granted;
  expiresAt: string | null;
}

export interface ReviewedMember {
  /** The user's id. */
  id: string;
  username: string;
  guest: boolean;
  grants: ReviewedGrant[];
  /** This and `lastSignIn` are left out for a guest, unless the caller manages the guest's home. */
  enabled?: boolean;
  /** Null for never. */
  lastSignIn?: string | null;
}

function queryOf({ actor, user, organization, zone, type, since, until }: AuditFilter): Query {
  return { actor, user, organization, zone, type: type?.join(','), since, until };
}

export class Audit extends Group {
  /** The entries that the caller may see, newest first. */
  list(options: AuditListOptions = {}): Listing<AuditEntry> {
    return this.transport.list(path`/v1/audit`, options, queryOf(options));
  }

  /** The same entries as a file, streamed. */
  async export(options: AuditExportOptions = {}): Promise<AuditExport> {
    const { format, atLeast, consistency } = options;
    const query = { ...queryOf(options), format, atLeast, consistency };
    const { headers, chunks } = await this.transport.stream(
      { method: 'GET', path: path`/v1/audit/export`, query, requiredHeader: 'zonewarden-revision' },
      options,
    );
    return { revision: Number(headers.get('zonewarden-revision')), chunks };
  }

  /** The configuration file of a past moment, from the log alone. */
  replay(options: CallOptions & { to: Moment; format?: 'yaml' | 'json' }): Promise<string> {
    const query = { to: options.to, format: options.format };
    return this.transport.text(
      { method: 'GET', path: path`/v1/audit/replay`, query, requiredHeader: 'zonewarden-revision' },
      options,
    );
  }

  /** Who gained and lost what between two moments. */
  diff(options: AuditDiffOptions): Listing<AccessChange> {
    return this.transport.list(path`/v1/audit/diff`, options, { from: options.from, to: options.to });
  }

  /** Each member, with who granted their roles and their last sign-in. */
  review(organization: string, options?: ListOptions): Listing<ReviewedMember> {
    return this.transport.list(path`/v1/organizations/${organization}/review`, options);
  }
}
