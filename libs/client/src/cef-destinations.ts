import type { DeliveryStatus, Replay, TestDelivery } from './deliveries.js';
import type { Listing } from './listing.js';
import type { CallOptions, CommandOptions, EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Created, Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface CefDestination {
  id: string;
  url: string;
  enabled: boolean;
  status: DeliveryStatus;
  version: number;
}

export interface NewCefDestination {
  /** Such as `tls://siem.example.com:6514`. The schemes are `udp`, `tcp` and `tls`. */
  url: string;
  enabled?: boolean;
}

export type CefDestinationChanges = Partial<NewCefDestination>;

export class CefDestinations extends Group {
  list(options?: Omit<ListOptions, 'search'>): Listing<CefDestination> {
    return this.transport.list(path`/v1/cef-destinations`, options);
  }

  get(id: string, options?: ReadOptions): Promise<AtRevision<CefDestination>> {
    return this.transport.read(path`/v1/cef-destinations/${id}`, options);
  }

  create<DryRun extends boolean = false>(
    destination: NewCefDestination,
    options?: CommandOptions<DryRun>,
  ): Promise<Outcome<Created, DryRun>> {
    return this.transport.command('POST', path`/v1/cef-destinations`, destination, options);
  }

  update<DryRun extends boolean = false>(
    id: string,
    changes: CefDestinationChanges,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('PATCH', path`/v1/cef-destinations/${id}`, changes, options);
  }

  delete<DryRun extends boolean = false>(id: string, options?: EditOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/cef-destinations/${id}`, undefined, options);
  }

  replay<DryRun extends boolean = false>(
    id: string,
    replay: Replay,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('POST', path`/v1/cef-destinations/${id}/replay`, replay, options);
  }

  /** A receiver's failure is an answer, not an error: look at `delivered`. */
  test(id: string, options?: Omit<CallOptions, 'retries'>): Promise<TestDelivery> {
    return this.transport.json(
      { method: 'POST', path: path`/v1/cef-destinations/${id}/test`, repeatable: false },
      options,
    );
  }
}
