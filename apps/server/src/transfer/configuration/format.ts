import { IsArray } from 'class-validator';
import { NewCollector } from '../../collectors/collectors.dto.js';
import { BOOLEAN, NAME, ORGANIZATION_NAME, TIME, USERNAME } from '../../http/kinds.js';
import { Field, type Kind } from '../../http/validation.js';
import { NewRemoteSystem } from '../../remote-systems/remote-systems.dto.js';
import { NewPermission, NewRole } from '../../roles/roles.dto.js';
import { Profile } from '../../users/users.dto.js';
import { NewZone } from '../../zones/zones.dto.js';

/** Files are kept for years. Raise this when a file would come to mean something else, and keep reading the old. */
export const FORMAT_VERSION = 1;

/**
 * Its entries are validated one by one, so that a bad one does not hide the errors of the others. A bare key is
 * refused: it may be all that is left of a file that was cut off, and pruning would take it for an empty list.
 */
function Entries(): PropertyDecorator {
  const kind: Kind = { schema: { type: [Object] }, checks: [IsArray({ message: 'must be a list' })] };
  return Field(kind, { optional: true });
}

export class FileFields {
  @Field({ schema: { type: 'integer' }, checks: [] }) formatVersion!: unknown;
  @Entries() permissions?: unknown;
  @Entries() roles?: unknown;
  @Entries() operations?: unknown;
  @Entries() remoteSystems?: unknown;
  @Entries() organizations?: unknown;
  @Entries() users?: unknown;
}

export class OperationFields {
  @Field(NAME) name!: string;
  @Field(NAME, { optional: true }) permission?: string;
}

export class OrganizationFields {
  @Field(ORGANIZATION_NAME) name!: string;
  @Field(BOOLEAN, { optional: true }) default?: boolean;
  @Entries() zones?: unknown;
}

export class ZoneFields extends NewZone {
  @Field(BOOLEAN, { optional: true }) default?: boolean;
  @Entries() collectors?: unknown;
}

export class UserFields extends Profile {
  @Field(USERNAME) username!: string;
  @Field(BOOLEAN, { optional: true }) enabled?: boolean;
  @Field(ORGANIZATION_NAME, { optional: true, nullable: true }) home?: string | null;
  @Entries() memberships?: unknown;
}

export class MembershipFields {
  @Field(ORGANIZATION_NAME) organization!: string;
  @Entries() roles?: unknown;
}

export class GrantFields {
  @Field(NAME) role!: string;
  @Field(TIME, { optional: true, nullable: true }) expiresAt?: number | null;
}

export interface Entry<Fields> {
  readonly line: number;
  /** Its path, such as `users[3]`. */
  readonly field: string;
  readonly fields: Fields;
}

/** Undefined where the file leaves the list out, and so says nothing about it. */
export type List<Fields, Inner = object> = readonly (Entry<Fields> & Inner)[] | undefined;

export type ZoneEntry = Entry<ZoneFields> & { readonly collectors: List<NewCollector> };
export type OrganizationEntry = Entry<OrganizationFields> & { readonly zones: readonly ZoneEntry[] | undefined };
export type ListedUser = Entry<UserFields> & {
  readonly memberships: List<MembershipFields, { readonly grants: List<GrantFields> }>;
};

export interface ConfigurationFile {
  readonly permissions: List<NewPermission>;
  readonly roles: List<NewRole>;
  readonly operations: List<OperationFields>;
  readonly remoteSystems: List<NewRemoteSystem>;
  readonly organizations: readonly OrganizationEntry[] | undefined;
  readonly users: readonly ListedUser[] | undefined;
  readonly entryCount: number;
}
