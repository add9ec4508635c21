import type { PasswordOptions, ReadOptions } from './options.js';
import type { AtRevision, Done } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';
import type { UserDetails } from './users.js';

export interface PasswordChange {
  currentPassword: string;
  newPassword: string;
}

export class Me extends Group {
  get(options?: ReadOptions): Promise<AtRevision<UserDetails>> {
    return this.transport.read(path`/v1/me`, options);
  }

  /** Ends the caller's other sign-ins. Never retried. */
  changePassword(change: PasswordChange, options?: PasswordOptions): Promise<Done> {
    const route = path`/v1/me/password`;
    return this.transport.json({ method: 'PUT', path: route, body: change, ifMatch: options?.ifMatch }, options);
  }
}
