import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Done, Outcome, Stored } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Configuration {
  id: string;
  name: string;
  version: number;
}

export type ConfigurationContent = object | string | number | boolean;

export interface ConfigurationDetails extends Configuration {
  content: ConfigurationContent;
}

export interface SavedConfiguration extends Stored {
  version: number;
}

export class Configurations extends Group {
  /** The caller's own. */
  list(options?: ListOptions): Listing<Configuration> {
    return this.transport.list(path`/v1/me/configurations`, options);
  }

  get(configuration: string, options?: ReadOptions): Promise<AtRevision<ConfigurationDetails>> {
    return this.transport.read(path`/v1/me/configurations/${configuration}`, options);
  }

  /** Replacing one needs its version as `ifMatch`. */
  save<DryRun extends boolean = false>(
    configuration: string,
    content: ConfigurationContent,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<SavedConfiguration, DryRun>> {
    return this.transport.command('PUT', path`/v1/me/configurations/${configuration}`, { content }, options);
  }

  delete<DryRun extends boolean = false>(
    configuration: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/me/configurations/${configuration}`, undefined, options);
  }

  listAttached(organization: string, zone: string, options?: ListOptions): Listing<Configuration> {
    return this.transport.list(path`/v1/organizations/${organization}/zones/${zone}/configurations`, options);
  }

  attach<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    configuration: string,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'PUT',
      path`/v1/organizations/${organization}/zones/${zone}/configurations/${configuration}`,
      undefined,
      options,
    );
  }

  detach<DryRun extends boolean = false>(
    organization: string,
    zone: string,
    configuration: string,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command(
      'DELETE',
      path`/v1/organizations/${organization}/zones/${zone}/configurations/${configuration}`,
      undefined,
      options,
    );
  }
}
