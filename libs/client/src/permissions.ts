import type { Listing } from './listing.js';
import type { CommandOptions, ListOptions } from './options.js';
import type { Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export type Reach = 'everyone' | 'organization' | 'installation' | 'superusers' | 'nobody';

export interface Permission {
  id: string;
  name: string;
  /** Where holding it counts. */
  reach: Reach;
  description: string;
  builtIn: boolean;
}

export interface NewPermission {
  name: string;
  description?: string;
}

export class Permissions extends Group {
  list(options?: ListOptions): Listing<Permission> {
    return this.transport.list(path`/v1/permissions`, options);
  }

  create<DryRun extends boolean = false>(
    permission: NewPermission,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/permissions`, permission, options);
  }

  delete<DryRun extends boolean = false>(
    permission: string,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/permissions/${permission}`, undefined, options);
  }
}
