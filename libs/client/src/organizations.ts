import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Organization {
  id: string;
  name: string;
  /** The default organization cannot be deleted. */
  isDefault: boolean;
  version: number;
}

export interface NewOrganization {
  name: string;
}

export type OrganizationChanges = Partial<NewOrganization>;

export class Organizations extends Group {
  list(options?: ListOptions): Listing<Organization> {
    return this.transport.list(path`/v1/organizations`, options);
  }

  get(organization: string, options?: ReadOptions): Promise<AtRevision<Organization>> {
    return this.transport.read(path`/v1/organizations/${organization}`, options);
  }

  create<DryRun extends boolean = false>(
    organization: NewOrganization,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/organizations`, organization, options);
  }

  update<DryRun extends boolean = false>(
    organization: string,
    changes: OrganizationChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/organizations/${organization}`, changes, options);
  }

  delete<DryRun extends boolean = false>(
    organization: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/organizations/${organization}`, undefined, options);
  }
}
