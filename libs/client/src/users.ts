import type { Listing } from './listing.js';
import type { GrantTerms, HeldRoles } from './members.js';
import type { CommandOptions, EditOptions, ListOptions, PasswordOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface User {
  id: string;
  username: string;
  /** This and the rest are shown to the user, to superusers and to Managers of their home. */
  enabled?: boolean;
  superuser?: boolean;
  fullName?: string | null;
  email?: string | null;
  home?: string | null;
  hasPassword?: boolean;
  mustChangePassword?: boolean;
  version?: number;
}

export interface Membership extends HeldRoles {
  organizationId: string;
  organization: string;
}

export interface UserDetails extends User {
  /** Those in organizations that the caller can see. */
  memberships: Membership[];
}

export interface FirstGrant extends GrantTerms {
  organization: string;
  role?: string;
}

export interface NewUser {
  username: string;
  password?: string;
  /** Whether the password must be changed. True by default. */
  temporary?: boolean;
  fullName?: string | null;
  email?: string | null;
  /** The first organization is the user's home. */
  grants?: readonly FirstGrant[];
}

export interface UserChanges {
  username?: string;
  fullName?: string | null;
  email?: string | null;
  enabled?: boolean;
  /** Superusers only. The user becomes a member. */
  home?: string | null;
}

export interface NewPassword {
  password: string;
  /** Whether it must be changed. True by default. */
  temporary?: boolean;
}

export class Users extends Group {
  list(options?: ListOptions): Listing<User> {
    return this.transport.list(path`/v1/users`, options);
  }

  get(user: string, options?: ReadOptions): Promise<AtRevision<UserDetails>> {
    return this.transport.read(path`/v1/users/${user}`, options);
  }

  create<DryRun extends boolean = false>(
    user: NewUser,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/users`, user, options);
  }

  update<DryRun extends boolean = false>(
    user: string,
    changes: UserChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/users/${user}`, changes, options);
  }

  delete<DryRun extends boolean = false>(user: string, options?: EditOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/users/${user}`, undefined, options);
  }

  /** Ends the user's sign-ins and revokes their keys. Never retried. */
  setPassword(user: string, password: NewPassword, options?: PasswordOptions): Promise<Done> {
    const route = path`/v1/users/${user}/password`;
    return this.transport.json({ method: 'PUT', path: route, body: password, ifMatch: options?.ifMatch }, options);
  }

  /** Needs a sign-in on the `cli` channel. */
  grantSuperuser<DryRun extends boolean = false>(
    user: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PUT', path`/v1/users/${user}/superuser`, undefined, options);
  }

  /** Needs a sign-in on the `cli` channel. */
  revokeSuperuser<DryRun extends boolean = false>(
    user: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/users/${user}/superuser`, undefined, options);
  }

  /** Makes a deleted user's personal data unreadable, for good. `user` is `id:<id>`. */
  erase<DryRun extends boolean = false>(
    user: string,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('POST', path`/v1/users/${user}/erasure`, undefined, options);
  }
}
