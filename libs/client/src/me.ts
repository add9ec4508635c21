import type { PasswordOptions, ReadOptions } from './options.js';
import type { AtRevision, Done } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';
import type { UserDetails } from './users.js';

export interface PasswordChange {
  currentPassword: string;
  newPassword: string;
}

export interface RightsOptions extends ReadOptions {
  /** Only what the caller may do there. */
  organization?: string;
  /** Adds what the caller may do to this user. */
  user?: string;
}

export interface RightsOverUser {
  /** Edit, disable, enable and delete them, and see and revoke their keys. */
  control: boolean;
  rename: boolean;
  setPassword: boolean;
}

export interface Rights {
  superuser: boolean;
  /** The built-in operations that are open to the caller, such as `zonewarden.createZone`. */
  operations: string[];
  /** What the caller's roles give. */
  permissions: string[];
  user?: RightsOverUser;
}

export class Me extends Group {
  get(options?: ReadOptions): Promise<AtRevision<UserDetails>> {
    return this.transport.read(path`/v1/me`, options);
  }

  /** What an interface should offer the caller. */
  rights(options: RightsOptions = {}): Promise<AtRevision<Rights>> {
    const { organization, user, atLeast, consistency } = options;
    const query = { organization, user, atLeast, consistency };
    return this.transport.json({ method: 'GET', path: path`/v1/me/rights`, query }, options);
  }

  /** Ends the caller's other sign-ins. Never retried. */
  changePassword(change: PasswordChange, options?: PasswordOptions): Promise<Done> {
    const route = path`/v1/me/password`;
    return this.transport.json({ method: 'PUT', path: route, body: change, ifMatch: options?.ifMatch }, options);
  }
}
