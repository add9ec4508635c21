import type { Moment } from './checks.js';
import type { Listing } from './listing.js';
import type { EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface HeldRoles {
  roles: string[];
  /** Those of the roles that end, if any do. */
  expiring?: { role: string; expiresAt: string }[];
}

export interface Member extends HeldRoles {
  /** The user's id. */
  id: string;
  username: string;
  /** Whether this organization is not the user's home. */
  guest: boolean;
  version: number;
}

export interface MemberListOptions extends ListOptions {
  /** The members at a past moment. Needs MANAGE_USERS there. */
  asOf?: Moment;
}

export interface GrantTerms {
  /** When the grant ends, in RFC 3339. Without it, never. */
  expiresAt?: string | null;
}

export interface GrantOptions<DryRun extends boolean = boolean> extends EditOptions<DryRun>, GrantTerms {}

export class Members extends Group {
  list(organization: string, options?: MemberListOptions): Listing<Member> {
    return this.transport.list(path`/v1/organizations/${organization}/members`, options, { asOf: options?.asOf });
  }

  get(organization: string, user: string, options?: ReadOptions): Promise<AtRevision<Member>> {
    return this.transport.read(path`/v1/organizations/${organization}/members/${user}`, options);
  }

  add<DryRun extends boolean = false>(
    organization: string,
    user: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PUT', path`/v1/organizations/${organization}/members/${user}`, undefined, options);
  }

  /** Revokes all their roles here, too. */
  remove<DryRun extends boolean = false>(
    organization: string,
    user: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'DELETE',
      path`/v1/organizations/${organization}/members/${user}`,
      undefined,
      options,
    );
  }

  /** Makes the user a member if need be. For a role that is held, it sets when the grant ends. */
  grant<DryRun extends boolean = false>(
    organization: string,
    user: string,
    role: string,
    options?: GrantOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'PUT',
      path`/v1/organizations/${organization}/members/${user}/roles/${role}`,
      { expiresAt: options?.expiresAt },
      options,
    );
  }

  /** The user stays a member. */
  revoke<DryRun extends boolean = false>(
    organization: string,
    user: string,
    role: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'DELETE',
      path`/v1/organizations/${organization}/members/${user}/roles/${role}`,
      undefined,
      options,
    );
  }
}
