import type { Sees } from './audit/sentences.js';
import { DELIVERY_PUBLISHED } from './delivery/published.js';
import type { DirectoryEvent, EventData, EventType } from './events.js';

const USER = ['userId', 'username'] as const;
const ORGANIZATION = ['organizationId', 'organization'] as const;
const MEMBER = [...USER, ...ORGANIZATION] as const;
const GRANT = [...MEMBER, 'roleId', 'role'] as const;
const ZONE = [...ORGANIZATION, 'zoneId', 'zone'] as const;
const ROLE = ['roleId', 'role'] as const;
const PERMISSION = ['permissionId', 'permission'] as const;
const OPERATION = ['operationId', 'operation'] as const;
const COLLECTOR = [...ZONE, 'collectorId', 'collector'] as const;
const REMOTE_SYSTEM = ['remoteSystemId', 'remoteSystem'] as const;
const CONFIGURED_COLLECTOR = [
  ...COLLECTOR,
  ...REMOTE_SYSTEM,
  'enabled',
  'rescanMinutes',
  'methods',
  'networks',
] as const;
const CONFIGURATION = [...USER, 'configurationId'] as const;
const KEY = ['keyId', 'key'] as const;

/** The fields of each event that may leave the server. Sealed fields are never among them. */
export const PUBLISHED: { readonly [T in EventType]: readonly (keyof EventData[T])[] } = {
  InstallationCreated: ['installationId'],
  RebuildRequested: [],
  AccessRecovered: USER,
  SignInFailed: [...USER, 'channel', 'code', 'skipped'],
  CommandRefused: ['operation', 'code', 'target', 'skipped'],
  UserCreated: [...USER, 'homeId'],
  UserRenamed: [...USER, 'previousUsername'],
  UserProfileChanged: USER,
  UserHomeSet: MEMBER,
  UserHomeCleared: MEMBER,
  UserEnabled: USER,
  UserDisabled: USER,
  UserDeleted: USER,
  UserErased: USER,
  UserKeyDestroyed: USER,
  SuperuserGranted: USER,
  SuperuserRevoked: USER,
  OrganizationCreated: [...ORGANIZATION, 'isDefault'],
  OrganizationRenamed: [...ORGANIZATION, 'previousName'],
  OrganizationDeleted: ORGANIZATION,
  MemberAdded: MEMBER,
  MemberRemoved: MEMBER,
  RoleGranted: [...GRANT, 'expiresAt'],
  RoleRevoked: GRANT,
  RoleExpired: [...GRANT, 'expiresAt'],
  PermissionCreated: [...PERMISSION, 'description'],
  PermissionDeleted: PERMISSION,
  RoleCreated: [...ROLE, 'permissions'],
  RoleRenamed: [...ROLE, 'previousName'],
  RolePermissionsSet: [...ROLE, 'permissions'],
  RoleDeleted: ROLE,
  OperationRegistered: [...OPERATION, ...PERMISSION],
  OperationChanged: [...OPERATION, ...PERMISSION],
  OperationDeleted: OPERATION,
  OperationDisabled: ['operation'],
  OperationEnabled: ['operation'],
  ZoneCreated: [...ZONE, 'isDefault', 'description', 'networks'],
  ZoneRenamed: [...ZONE, 'previousName'],
  ZoneConfigured: [...ZONE, 'description', 'networks'],
  ZoneMoved: [...ZONE, 'previousOrganizationId', 'previousOrganization'],
  ZoneDeleted: ZONE,
  CollectorCreated: CONFIGURED_COLLECTOR,
  CollectorRenamed: [...COLLECTOR, 'previousName'],
  CollectorConfigured: CONFIGURED_COLLECTOR,
  CollectorDeleted: COLLECTOR,
  RemoteSystemCreated: [...REMOTE_SYSTEM, 'kind', 'address'],
  RemoteSystemRenamed: [...REMOTE_SYSTEM, 'previousName'],
  RemoteSystemConfigured: [...REMOTE_SYSTEM, 'kind', 'address'],
  RemoteSystemDeleted: REMOTE_SYSTEM,
  ConfigurationCreated: CONFIGURATION,
  ConfigurationReplaced: CONFIGURATION,
  ConfigurationDeleted: CONFIGURATION,
  ConfigurationAttached: [...CONFIGURATION, ...ZONE],
  ConfigurationDetached: [...CONFIGURATION, ...ZONE],
  PasswordSet: [...USER, 'kind'],
  PasswordChanged: USER,
  SignedIn: [...USER, 'sessionId', 'channel', 'expiresAt'],
  SignedOut: [...USER, 'sessionId'],
  ApiKeyCreated: [...USER, ...KEY, 'expiresAt'],
  ApiKeyRevoked: [...USER, ...KEY],
  ServiceKeyCreated: [...KEY, 'scopes', 'expiresAt'],
  ServiceKeyRevoked: KEY,
  ...DELIVERY_PUBLISHED,
};

export interface PublishedEvent {
  readonly type: EventType;
  readonly data: Readonly<Record<string, unknown>>;
}

export function publish(event: DirectoryEvent): PublishedEvent {
  const allowed: readonly string[] = PUBLISHED[event.type];
  return { type: event.type, data: Object.fromEntries(Object.entries(event).filter(([key]) => allowed.includes(key))) };
}

/** For a reader who may know of some organizations only. A move is the one event that names two. */
export function publishTo(event: DirectoryEvent, sees: Sees): PublishedEvent {
  const { type, data } = publish(event);
  if (event.type !== 'ZoneMoved') return { type, data };
  const hidden = [
    ...(sees(event.organizationId) ? [] : ORGANIZATION),
    ...(sees(event.previousOrganizationId) ? [] : ['previousOrganizationId', 'previousOrganization']),
  ];
  return { type, data: { ...data, ...Object.fromEntries(hidden.map((field) => [field, null])) } };
}
