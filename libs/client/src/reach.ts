import type { CheckOptions, Reason } from './checks.js';
import type { Listing } from './listing.js';
import type { ListOptions } from './options.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';
import type { ZoneName } from './zones.js';

export interface ReachOptions extends ListOptions, CheckOptions {
  /** VIEW_ZONE by default. */
  permission?: string;
  /** In place of `permission`. */
  operation?: string;
}

export interface ReachedZone extends ZoneName {
  reason: Reason;
}

export interface ReachingUser {
  id: string;
  username: string;
  reason: Reason;
}

export class ReachLists extends Group {
  /** The zones that a user can reach. */
  zones(user: string, options: ReachOptions = {}): Listing<ReachedZone> {
    const { permission, operation, asOf } = options;
    return this.transport.list(path`/v1/users/${user}/zones`, options, { permission, operation, asOf });
  }

  /** The users who can reach a zone, superusers included. */
  users(organization: string, zone: string, options: ReachOptions = {}): Listing<ReachingUser> {
    const { permission, operation, asOf } = options;
    return this.transport.list(path`/v1/organizations/${organization}/zones/${zone}/users`, options, {
      permission,
      operation,
      asOf,
    });
  }
}
