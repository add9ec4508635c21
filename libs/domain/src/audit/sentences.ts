import { DELIVERY_SENTENCES } from '../delivery/sentences.js';
import type { DirectoryEvent, EventData, EventType } from '../events.js';

/** Whether the reader may know of this organization. */
export type Sees = (organizationId: string) => boolean;

const zone = (event: { organization: string; zone: string }): string => `${event.organization}/${event.zone}`;
const until = ({ expiresAt }: { expiresAt: string | null }): string => (expiresAt ? ` until ${expiresAt}` : '');
const carrying = ({ permissions }: EventData['RoleCreated']): string =>
  permissions.map(({ permission }) => permission).join(', ') || 'no permissions';
const andMore = ({ skipped }: { skipped: number }): string =>
  skipped > 0 ? ` (${skipped} earlier refusals were not recorded)` : '';

/** Each is given the actor's name, and uses published fields only. */
const SENTENCES: { readonly [T in EventType]: (event: EventData[T], who: string, sees: Sees) => string } = {
  InstallationCreated: (_, who) => `${who} created the installation`,
  RebuildRequested: (_, who) => `${who} asked for the read models to be rebuilt`,
  AccessRecovered: (e) => `Someone with the stores and the secret recovered the access of ${e.username}`,
  SignInFailed: (e) => `A sign-in as ${e.username ?? 'an unknown user'} failed with ${e.code}${andMore(e)}`,
  CommandRefused: (e, who) => `${who} was refused ${e.operation} with ${e.code}${andMore(e)}`,

  UserCreated: (e, who) => `${who} created the user ${e.username}`,
  UserRenamed: (e, who) => `${who} renamed the user ${e.previousUsername} to ${e.username}`,
  UserProfileChanged: (e, who) => `${who} changed the profile of ${e.username}`,
  UserHomeSet: (e, who) => `${who} made ${e.organization} the home of ${e.username}`,
  UserHomeCleared: (e, who) => `${who} ended ${e.organization} as the home of ${e.username}`,
  UserEnabled: (e, who) => `${who} enabled ${e.username}`,
  UserDisabled: (e, who) => `${who} disabled ${e.username}`,
  UserDeleted: (e, who) => `${who} deleted the user ${e.username}`,
  UserErased: (e, who) => `${who} erased the personal data of ${e.username}`,
  UserKeyDestroyed: (e, who) => `${who} destroyed the key of ${e.username}`,
  SuperuserGranted: (e, who) => `${who} made ${e.username} a superuser`,
  SuperuserRevoked: (e, who) => `${who} took the superuser flag from ${e.username}`,

  OrganizationCreated: (e, who) => `${who} created the organization ${e.organization}`,
  OrganizationRenamed: (e, who) => `${who} renamed the organization ${e.previousName} to ${e.organization}`,
  OrganizationDeleted: (e, who) => `${who} deleted the organization ${e.organization}`,
  MemberAdded: (e, who) => `${who} added ${e.username} to ${e.organization}`,
  MemberRemoved: (e, who) => `${who} removed ${e.username} from ${e.organization}`,
  RoleGranted: (e, who) => `${who} granted ${e.role} in ${e.organization} to ${e.username}${until(e)}`,
  RoleRevoked: (e, who) => `${who} revoked ${e.role} in ${e.organization} from ${e.username}`,
  RoleExpired: (e) => `The grant of ${e.role} in ${e.organization} to ${e.username} expired`,

  PermissionCreated: (e, who) => `${who} defined the permission ${e.permission}`,
  PermissionDeleted: (e, who) => `${who} deleted the permission ${e.permission}`,
  RoleCreated: (e, who) => `${who} defined the role ${e.role} with ${carrying(e)}`,
  RoleRenamed: (e, who) => `${who} renamed the role ${e.previousName} to ${e.role}`,
  RolePermissionsSet: (e, who) => `${who} set the role ${e.role} to carry ${carrying(e)}`,
  RoleDeleted: (e, who) => `${who} deleted the role ${e.role}`,
  OperationRegistered: (e, who) => `${who} registered the operation ${e.operation} with ${e.permission}`,
  OperationChanged: (e, who) => `${who} set the operation ${e.operation} to ${e.permission}`,
  OperationDeleted: (e, who) => `${who} deleted the operation ${e.operation}`,
  OperationDisabled: (e, who) => `${who} disabled the operation ${e.operation}`,
  OperationEnabled: (e, who) => `${who} enabled the operation ${e.operation} again`,

  ZoneCreated: (e, who) => `${who} created the zone ${zone(e)}`,
  ZoneRenamed: (e, who) => `${who} renamed the zone ${e.organization}/${e.previousName} to ${e.zone}`,
  ZoneConfigured: (e, who) => `${who} configured the zone ${zone(e)}`,
  ZoneMoved(e, who, sees) {
    const from = sees(e.previousOrganizationId) ? e.previousOrganization : 'another organization';
    return `${who} moved the zone ${e.zone} from ${from} to ${sees(e.organizationId) ? e.organization : 'another organization'}`;
  },
  ZoneDeleted: (e, who) => `${who} deleted the zone ${zone(e)}`,
  CollectorCreated: (e, who) => `${who} created the collector ${e.collector} in ${zone(e)}`,
  CollectorRenamed: (e, who) => `${who} renamed the collector ${e.previousName} in ${zone(e)} to ${e.collector}`,
  CollectorConfigured: (e, who) => `${who} configured the collector ${e.collector} in ${zone(e)}`,
  CollectorDeleted: (e, who) => `${who} deleted the collector ${e.collector} in ${zone(e)}`,
  RemoteSystemCreated: (e, who) => `${who} added the ${e.kind} ${e.remoteSystem} at ${e.address}`,
  RemoteSystemRenamed: (e, who) => `${who} renamed the remote system ${e.previousName} to ${e.remoteSystem}`,
  RemoteSystemConfigured: (e, who) => `${who} set the remote system ${e.remoteSystem} to a ${e.kind} at ${e.address}`,
  RemoteSystemDeleted: (e, who) => `${who} deleted the remote system ${e.remoteSystem}`,

  ConfigurationCreated: (_, who) => `${who} saved a new configuration`,
  ConfigurationReplaced: (_, who) => `${who} replaced a saved configuration`,
  ConfigurationDeleted: (_, who) => `${who} deleted a saved configuration`,
  ConfigurationAttached: (e, who) => `${who} attached a saved configuration to ${zone(e)}`,
  ConfigurationDetached: (e, who) => `${who} took a saved configuration off ${zone(e)}`,

  PasswordSet: (e, who) => `${who} set a ${e.kind} password for ${e.username}`,
  PasswordChanged: (_, who) => `${who} changed their password`,
  SignedIn: (e, who) => `${who} signed in on the ${e.channel} channel`,
  SignedOut: (_, who) => `${who} signed out`,
  ApiKeyCreated: (e, who) => `${who} created the API key ${e.key}${until(e)}`,
  ApiKeyRevoked: (e, who) => `${who} revoked the API key ${e.key} of ${e.username}`,
  ServiceKeyCreated: (e, who) => `${who} issued the service key ${e.key} for ${e.scopes.join(', ')}${until(e)}`,
  ServiceKeyRevoked: (e, who) => `${who} revoked the service key ${e.key}`,
  ...DELIVERY_SENTENCES,
};

/** `actor` is undefined where the server itself acted. */
export function sentenceOf<T extends EventType>(
  event: DirectoryEvent<T>,
  actor: string | undefined,
  sees: Sees,
): string {
  return `${SENTENCES[event.type](event, actor ?? 'Zonewarden', sees)}.`;
}
