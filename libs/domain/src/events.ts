import type { DeliveryEventData } from './delivery/events.js';
import type {
  Channel,
  CollectorNetworks,
  CollectorSettings,
  PasswordKind,
  RemoteSystem,
  Scope,
  Sealed,
  ZoneNetworks,
} from './state/rows.js';

// Events carry names beside ids, as they were at the time, so that each can be read alone. Times are RFC 3339.

export interface AboutUser {
  userId: string;
  username: string;
}

export interface AboutOrganization {
  organizationId: string;
  organization: string;
}

export interface AboutZone extends AboutOrganization {
  zoneId: string;
  zone: string;
}

export interface AboutRole {
  roleId: string;
  role: string;
}

interface AboutKey {
  keyId: string;
  key: string;
}

export interface AboutPermission {
  permissionId: string;
  permission: string;
}

type AboutMember = AboutUser & AboutOrganization;
type AboutOperation = { operationId: string; operation: string };
type AboutCollector = AboutZone & { collectorId: string; collector: string };
type AboutRemoteSystem = { remoteSystemId: string; remoteSystem: string };
type AboutConfiguration = AboutUser & { configurationId: string };
type ConfiguredCollector = AboutCollector & CollectorSettings & { remoteSystem: string | null };
type ConfiguredRemoteSystem = AboutRemoteSystem & Pick<RemoteSystem, 'kind' | 'address'>;

export interface EventData extends DeliveryEventData {
  InstallationCreated: { installationId: string };
  RebuildRequested: object;
  /** Someone with the stores and the secret gave this superuser a new password, in the events that follow. */
  AccessRecovered: AboutUser;

  /**
   * These two are recorded at a bounded rate, and `skipped` counts those before that were not. An unknown username is
   * left out: it may be a password typed into the wrong field.
   */
  SignInFailed: {
    userId: string | null;
    username: string | null;
    channel: Channel;
    code: string;
    sourceAddress?: Sealed;
    skipped: number;
  };
  CommandRefused: { operation: string; code: string; target: Readonly<Record<string, string>>; skipped: number };

  UserCreated: AboutUser & { homeId: string | null };
  UserRenamed: AboutUser & { previousUsername: string };
  UserProfileChanged: AboutUser & { fullName?: Sealed | null; email?: Sealed | null };
  UserHomeSet: AboutMember;
  UserHomeCleared: AboutMember;
  UserEnabled: AboutUser;
  UserDisabled: AboutUser;
  UserDeleted: AboutUser;
  UserErased: AboutUser;
  /** Follows `UserErased` once the key is gone, so that a crash in between can be told. */
  UserKeyDestroyed: AboutUser;
  SuperuserGranted: AboutUser;
  SuperuserRevoked: AboutUser;

  OrganizationCreated: AboutOrganization & { isDefault: boolean };
  OrganizationRenamed: AboutOrganization & { previousName: string };
  OrganizationDeleted: AboutOrganization;
  MemberAdded: AboutMember;
  MemberRemoved: AboutMember;
  /** Also when a grant that stands gets another expiry. */
  RoleGranted: AboutMember & AboutRole & { expiresAt: string | null };
  RoleRevoked: AboutMember & AboutRole;
  RoleExpired: AboutMember & AboutRole & { expiresAt: string | null };

  PermissionCreated: AboutPermission & { description: string };
  PermissionDeleted: AboutPermission;
  RoleCreated: AboutRole & { permissions: readonly AboutPermission[] };
  RoleRenamed: AboutRole & { previousName: string };
  RolePermissionsSet: AboutRole & { permissions: readonly AboutPermission[] };
  RoleDeleted: AboutRole;

  OperationRegistered: AboutOperation & AboutPermission;
  OperationChanged: AboutOperation & AboutPermission;
  OperationDeleted: AboutOperation;
  /** These two are about Zonewarden's own routes. */
  OperationDisabled: { operation: string };
  OperationEnabled: { operation: string };

  ZoneCreated: AboutZone & { isDefault: boolean; description: string; networks: ZoneNetworks };
  ZoneRenamed: AboutZone & { previousName: string };
  ZoneConfigured: AboutZone & { description?: string; networks: Partial<ZoneNetworks> };
  ZoneMoved: AboutZone & { previousOrganizationId: string; previousOrganization: string };
  ZoneDeleted: AboutZone;

  CollectorCreated: ConfiguredCollector & { networks: CollectorNetworks };
  CollectorRenamed: AboutCollector & { previousName: string };
  CollectorConfigured: ConfiguredCollector & { networks: Partial<CollectorNetworks> };
  CollectorDeleted: AboutCollector;
  RemoteSystemCreated: ConfiguredRemoteSystem;
  RemoteSystemRenamed: AboutRemoteSystem & { previousName: string };
  RemoteSystemConfigured: ConfiguredRemoteSystem;
  RemoteSystemDeleted: AboutRemoteSystem;

  ConfigurationCreated: AboutConfiguration & { name: Sealed; content: Sealed };
  ConfigurationReplaced: AboutConfiguration & { content: Sealed };
  ConfigurationDeleted: AboutConfiguration;
  ConfigurationAttached: AboutConfiguration & AboutZone;
  ConfigurationDetached: AboutConfiguration & AboutZone;

  PasswordSet: AboutUser & { passwordHash: Sealed; kind: PasswordKind };
  PasswordChanged: AboutUser & { passwordHash: Sealed; keptSessionId: string | null };
  SignedIn: AboutUser & {
    sessionId: string;
    tokenHash: Sealed;
    channel: Channel;
    expiresAt: string;
    sourceAddress: Sealed;
  };
  SignedOut: AboutUser & { sessionId: string };
  ApiKeyCreated: AboutUser & AboutKey & { tokenHash: Sealed; expiresAt: string | null };
  ApiKeyRevoked: AboutUser & AboutKey;
  ServiceKeyCreated: AboutKey & { tokenHash: Sealed; scopes: readonly Scope[]; expiresAt: string | null };
  ServiceKeyRevoked: AboutKey;
}

export type EventType = keyof EventData;

export type DirectoryEvent<T extends EventType = EventType> = { [K in T]: { type: K } & EventData[K] }[T];

/** Where an event stands in the log. */
export interface Moment {
  readonly revision: number;
  readonly time: number;
}
