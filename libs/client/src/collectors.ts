import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export const INDEXING_METHODS = [
  'host',
  'port',
  'path',
  'leak-path',
  'snmp',
  'profile',
  'dns',
  'broadcast',
  'ospf',
  'bgp',
] as const;
export type IndexingMethod = (typeof INDEXING_METHODS)[number];

export interface Collector {
  id: string;
  name: string;
  enabled: boolean;
  rescanMinutes: number;
  methods: IndexingMethod[];
  remoteSystem: string | null;
  version: number;
}

export interface CollectorNetworks {
  target?: readonly string[];
  avoid?: readonly string[];
  stop?: readonly string[];
}

export interface CollectorDetails extends Collector {
  networks: CollectorNetworks;
}

export interface NewCollector {
  name: string;
  enabled?: boolean;
  rescanMinutes?: number;
  methods?: readonly IndexingMethod[];
  /** Each list that is given replaces that list. */
  networks?: CollectorNetworks;
  /** The remote system that it runs on. */
  remoteSystem?: string | null;
}

export type CollectorChanges = Partial<NewCollector>;

export class Collectors extends Group {
  list(organization: string, zone: string, options?: ListOptions): Listing<Collector> {
    return this.transport.list(path`/v1/organizations/${organization}/zones/${zone}/collectors`, options);
  }

  get(
    organization: string,
    zone: string,
    collector: string,
    options?: ReadOptions,
  ): Promise<AtRevision<CollectorDetails>> {
    return this.transport.read(path`/v1/organizations/${organization}/zones/${zone}/collectors/${collector}`, options);
  }

  create<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    collector: NewCollector,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command(
      'POST',
      path`/v1/organizations/${organization}/zones/${zone}/collectors`,
      collector,
      options,
    );
  }

  update<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    collector: string,
    changes: CollectorChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'PATCH',
      path`/v1/organizations/${organization}/zones/${zone}/collectors/${collector}`,
      changes,
      options,
    );
  }

  delete<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    collector: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'DELETE',
      path`/v1/organizations/${organization}/zones/${zone}/collectors/${collector}`,
      undefined,
      options,
    );
  }
}
