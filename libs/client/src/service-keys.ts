import type { ApiKey, CreatedKey, NewApiKey } from './api-keys.js';
import type { Listing } from './listing.js';
import type { CommandOptions, ListOptions } from './options.js';
import type { Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export type Scope = 'check' | 'events' | 'metrics';

export interface ServiceKey extends ApiKey {
  scopes: Scope[];
}

export interface NewServiceKey extends NewApiKey {
  scopes: readonly Scope[];
}

export class ServiceKeys extends Group {
  list(options?: ListOptions): Listing<ServiceKey> {
    return this.transport.list(path`/v1/service-keys`, options);
  }

  create<DryRun extends boolean = false>(
    key: NewServiceKey,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<CreatedKey, DryRun>> {
    return this.transport.command('POST', path`/v1/service-keys`, key, options);
  }

  revoke<DryRun extends boolean = false>(id: string, options?: CommandOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/service-keys/${id}`, undefined, options);
  }
}
