import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Role {
  id: string;
  name: string;
  permissions: string[];
  builtIn: boolean;
  version: number;
}

export interface NewRole {
  name: string;
  permissions: readonly string[];
}

export type RoleChanges = Partial<NewRole>;

export class Roles extends Group {
  list(options?: ListOptions): Listing<Role> {
    return this.transport.list(path`/v1/roles`, options);
  }

  get(role: string, options?: ReadOptions): Promise<AtRevision<Role>> {
    return this.transport.read(path`/v1/roles/${role}`, options);
  }

  create<DryRun extends boolean = false>(
    role: NewRole,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/roles`, role, options);
  }

  update<DryRun extends boolean = false>(
    role: string,
    changes: RoleChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/roles/${role}`, changes, options);
  }

  delete<DryRun extends boolean = false>(role: string, options?: EditOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/roles/${role}`, undefined, options);
  }
}
