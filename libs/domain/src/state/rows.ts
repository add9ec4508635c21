/** Ciphertext. The domain stores and compares it, and never reads it. */
export type Sealed = string;

export const CHANNELS = ['api', 'cli', 'console'] as const;
export type Channel = (typeof CHANNELS)[number];

export const SCOPES = ['check', 'events', 'metrics'] as const;
export type Scope = (typeof SCOPES)[number];

export const ZONE_LISTS = ['known', 'eligible', 'internal', 'avoid'] as const;
export type ZoneNetworks = Readonly<Record<(typeof ZONE_LISTS)[number], readonly string[]>>;

export interface Row {
  readonly id: string;
}

export interface Versioned extends Row {
  /** The revision of the last change. It is the resource's ETag. */
  readonly version: number;
}

/** `factory` is the well-known first password. Like `temporary`, it allows only choosing a new one. */
export type PasswordKind = 'factory' | 'temporary' | 'permanent';

export interface User extends Versioned {
  readonly username: string;
  readonly enabled: boolean;
  readonly superuser: boolean;
  /** The revision that last set the flag. */
  readonly flaggedAt?: number;
  readonly homeId: string | null;
  readonly password: PasswordKind | null;
  readonly fullName: Sealed | null;
  readonly email: Sealed | null;
}

export interface Organization extends Versioned {
  readonly name: string;
  readonly isDefault: boolean;
}

export interface Zone extends Versioned {
  readonly organizationId: string;
  readonly name: string;
  readonly description: string;
  readonly isDefault: boolean;
}

/** Has its zone's id. It stands apart from the zone because it is large and checks do not need it. */
export interface ZoneLists extends Row {
  readonly networks: ZoneNetworks;
}

export interface Grant {
  readonly roleId: string;
  readonly expiresAt: number | null;
  /** The revision that made this grant. */
  readonly revision: number;
}

export interface Membership extends Versioned {
  readonly userId: string;
  readonly username: string;
  readonly organizationId: string;
  readonly grants: readonly Grant[];
}

/** Times in rows are milliseconds since 1970. */
export interface Session extends Row {
  readonly userId: string;
  readonly channel: Channel;
  readonly expiresAt: number;
}

export interface Key extends Row {
  readonly name: string;
  readonly createdAt: number;
  readonly expiresAt: number | null;
}

export interface ApiKey extends Key {
  readonly userId: string;
}

export interface ServiceKey extends Key {
  readonly scopes: readonly Scope[];
}

/** The hash of a user's password or of a token, under the id of that user, session or key. */
export interface Secret extends Row {
  readonly hash: Sealed;
}

/** What an import did. */
export interface ImportSummary {
  /** Whether all of it is one command. */
  readonly atomic: boolean;
  readonly batches: number;
  /** The number of events, in all and by type. */
  readonly changes: number;
  readonly counts: Readonly<Record<string, number>>;
  readonly notes: readonly string[];
}

/** What a command with an idempotency key answered. */
export interface Receipt extends Row {
  readonly fingerprint: string;
  readonly time: number;
  readonly revision: number;
  readonly createdId: string | null;
  readonly summary?: ImportSummary;
}

export const REACHES = ['everyone', 'organization', 'installation', 'superusers', 'nobody'] as const;

export interface Permission extends Row {
  readonly name: string;
  readonly reach: (typeof REACHES)[number];
  readonly description: string;
}

export interface Role extends Versioned {
  readonly name: string;
  readonly permissionIds: readonly string[];
}

/** An API of an application that Zonewarden guards. */
export interface Operation extends Versioned {
  readonly name: string;
  readonly permissionId: string;
}

export const COLLECTOR_LISTS = ['target', 'avoid', 'stop'] as const;
export type CollectorNetworks = Readonly<Record<(typeof COLLECTOR_LISTS)[number], readonly string[]>>;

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

export interface CollectorSettings {
  readonly enabled: boolean;
  readonly rescanMinutes: number;
  readonly methods: readonly (typeof INDEXING_METHODS)[number][];
  readonly remoteSystemId: string | null;
}

export interface Collector extends Versioned, CollectorSettings {
  readonly zoneId: string;
  readonly name: string;
}

/** Has its collector's id. */
export interface CollectorLists extends Row {
  readonly networks: CollectorNetworks;
}

export const REMOTE_SYSTEM_KINDS = ['scout', 'portal'] as const;

export interface RemoteSystem extends Versioned {
  readonly name: string;
  readonly kind: (typeof REMOTE_SYSTEM_KINDS)[number];
  readonly address: string;
}

/** A saved configuration. Its name is its owner's text too, and is sealed like its content. */
export interface Configuration extends Versioned {
  readonly userId: string;
  readonly name: Sealed;
  /** The zones that it is attached to. Attaching is no edit, and leaves the version alone. */
  readonly zoneIds: readonly string[];
}

/** Has its configuration's id. */
export interface ConfigurationContent extends Row {
  readonly content: Sealed;
}

/** Has its user's id. */
export interface LastSignIn extends Row {
  readonly time: number;
}

/** What stays of a deleted thing, under its id, so that the audit trail can be asked about it by name. */
export interface Deleted extends Row {
  readonly kind: 'user' | 'organization' | 'zone';
  /** A zone's organization, and otherwise empty. */
  readonly parentId: string;
  readonly name: string;
  /** Of a user: `begun` until their key is known to be destroyed. */
  readonly erasure?: 'begun' | 'done';
}
