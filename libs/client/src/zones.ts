import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface ZoneName {
  id: string;
  name: string;
  organizationId: string;
  organization: string;
}

export interface Zone extends ZoneName {
  description: string;
  /** The default zone cannot be deleted. */
  isDefault: boolean;
  version: number;
}

export interface ZoneNetworks {
  known?: readonly string[];
  eligible?: readonly string[];
  internal?: readonly string[];
  avoid?: readonly string[];
}

export interface ZoneDetails extends Zone {
  networks: ZoneNetworks;
}

export interface NewZone {
  name: string;
  description?: string;
  /** Each list that is given replaces that list. */
  networks?: ZoneNetworks;
}

export interface ZoneChanges extends Partial<NewZone> {
  /** Moves the zone to this organization. */
  organization?: string;
}

export class Zones extends Group {
  list(organization: string, options?: ListOptions): Listing<Zone> {
    return this.transport.list(path`/v1/organizations/${organization}/zones`, options);
  }

  /** Every zone that the caller can view, in any organization. */
  listAll(options?: ListOptions): Listing<Zone> {
    return this.transport.list(path`/v1/zones`, options);
  }

  get(organization: string, zone: string, options?: ReadOptions): Promise<AtRevision<ZoneDetails>> {
    return this.transport.read(path`/v1/organizations/${organization}/zones/${zone}`, options);
  }

  create<DryRun extends boolean = false>(
    organization: string,
    zone: NewZone,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/organizations/${organization}/zones`, zone, options);
  }

  update<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    changes: ZoneChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/organizations/${organization}/zones/${zone}`, changes, options);
  }

  delete<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/organizations/${organization}/zones/${zone}`, undefined, options);
  }
}
