function each(subject: string, ...verbs: string[]): string[] {
  return verbs.map((verb) => subject + verb);
}

/** Every type of event, under the heading that the trail is filtered by. */
export const EVENT_GROUPS: Readonly<Record<string, readonly string[]>> = {
  Access: [
    ...each('Role', 'Granted', 'Revoked', 'Expired'),
    ...each('Member', 'Added', 'Removed'),
    ...each('Superuser', 'Granted', 'Revoked'),
    'AccessRecovered',
  ],
  Users: each(
    'User',
    ...['Created', 'Renamed', 'ProfileChanged', 'HomeSet', 'HomeCleared'],
    ...['Enabled', 'Disabled', 'Deleted', 'Erased', 'KeyDestroyed'],
  ),
  'Sign-ins': ['SignedIn', 'SignedOut'],
  Refusals: ['SignInFailed', 'CommandRefused'],
  'Passwords and keys': [
    ...each('Password', 'Set', 'Changed'),
    ...each('ApiKey', 'Created', 'Revoked'),
    ...each('ServiceKey', 'Created', 'Revoked'),
  ],
  Organizations: each('Organization', 'Created', 'Renamed', 'Deleted'),
  'Zones and collectors': [
    ...each('Zone', 'Created', 'Renamed', 'Configured', 'Moved', 'Deleted'),
    ...each('Collector', 'Created', 'Renamed', 'Configured', 'Deleted'),
  ],
  'Roles and operations': [
    ...each('Role', 'Created', 'Renamed', 'PermissionsSet', 'Deleted'),
    ...each('Permission', 'Created', 'Deleted'),
    ...each('Operation', 'Registered', 'Changed', 'Deleted', 'Disabled', 'Enabled'),
  ],
  'Saved configurations': each('Configuration', 'Created', 'Replaced', 'Deleted', 'Attached', 'Detached'),
  'Webhooks and CEF': [
    ...each('Webhook', 'Created', 'Configured', 'Enabled', 'Disabled', 'SecretRotated', 'ReplayRequested', 'Deleted'),
    ...each('CefDestination', 'Created', 'Configured', 'ReplayRequested', 'Deleted'),
  ],
  System: [
    ...each('RemoteSystem', 'Created', 'Renamed', 'Configured', 'Deleted'),
    'InstallationCreated',
    'RebuildRequested',
  ],
};
