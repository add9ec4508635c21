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

/** What a command with an idempotency key answered. */
export interface Receipt extends Row {
  readonly fingerprint: string;
  readonly time: number;
  readonly revision: number;
  readonly createdId: string | null;
}
