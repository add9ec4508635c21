import type { Listing } from './listing.js';
import type { EditOptions, ListOptions, ReadOptions } from './options.js';
import type { AtRevision, Done, Outcome, Stored } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export interface Operation {
  id: string;
  name: string;
  permission: string;
  /** Whether it is one of Zonewarden's own routes. */
  builtIn: boolean;
  /** Of a built-in one: the permission that it can be set back to. */
  declaredPermission?: string;
  version?: number;
}

export interface OperationTerms {
  /** NONE by default. */
  permission?: string;
}

export class Operations extends Group {
  list(options?: ListOptions): Listing<Operation> {
    return this.transport.list(path`/v1/operations`, options);
  }

  get(operation: string, options?: ReadOptions): Promise<AtRevision<Operation>> {
    return this.transport.read(path`/v1/operations/${operation}`, options);
  }

  /** Registers an operation, or sets its permission. */
  set<DryRun extends boolean = false>(
    operation: string,
    terms: OperationTerms,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Stored, DryRun>> {
    return this.transport.command('PUT', path`/v1/operations/${operation}`, terms, options);
  }

  delete<DryRun extends boolean = false>(
    operation: string,
    options?: EditOptions<DryRun>,
  ): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/operations/${operation}`, undefined, options);
  }
}
