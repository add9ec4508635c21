import type { Listing } from './listing.js';
import type { CommandOptions, ListOptions } from './options.js';
import type { Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface ApiKey {
  id: string;
  name: string;
  createdAt: string;
  expiresAt: string | null;
}

export interface NewApiKey {
  name: string;
  expiresAt?: string | null;
}

export interface CreatedKey extends Created {
  /** Shown once. If the first reply was lost, the answer to the retry lacks it: revoke the key and make another. */
  token?: string;
}

export class ApiKeys extends Group {
  list(user: string, options?: ListOptions): Listing<ApiKey> {
    return this.transport.list(path`/v1/users/${user}/keys`, options);
  }

  /** `user` must be the caller. */
  create<DryRun extends boolean = false>(
    user: string,
    key: NewApiKey,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<CreatedKey, DryRun>> {
    return this.transport.command('POST', path`/v1/users/${user}/keys`, key, options);
  }

  revoke<DryRun extends boolean = false>(
    user: string,
    id: string,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/users/${user}/keys/${id}`, undefined, options);
  }
}
