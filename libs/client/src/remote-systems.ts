import type { Listing } from './listing.js';
import type { CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export type RemoteSystemKind = 'scout' | 'portal';

export interface RemoteSystem {
  id: string;
  name: string;
  /** This and the rest are shown with MANAGE_SCOUTS. */
  kind?: RemoteSystemKind;
  address?: string;
  version?: number;
}

export interface NewRemoteSystem {
  name: string;
  kind: RemoteSystemKind;
  address: string;
}

export type RemoteSystemChanges = Partial<NewRemoteSystem>;

export class RemoteSystems extends Group {
  list(options?: ListOptions): Listing<RemoteSystem> {
    return this.transport.list(path`/v1/remote-systems`, options);
  }

  get(remoteSystem: string, options?: ReadOptions): Promise<AtRevision<RemoteSystem>> {
    return this.transport.read(path`/v1/remote-systems/${remoteSystem}`, options);
  }

  create<DryRun extends boolean = false>(
    remoteSystem: NewRemoteSystem,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/remote-systems`, remoteSystem, options);
  }

  update<DryRun extends boolean = false>(
    remoteSystem: string,
    changes: RemoteSystemChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/remote-systems/${remoteSystem}`, changes, options);
  }

  delete<DryRun extends boolean = false>(
    remoteSystem: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/remote-systems/${remoteSystem}`, undefined, options);
  }
}
