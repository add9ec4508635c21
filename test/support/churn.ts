import {
  aGrant,
  aMember,
  anOrganization,
  aUser,
  aZone,
  disabled,
  enabled,
  member,
  session,
  twoCities,
  user,
} from './given.js';

const LATER = '2999-01-01T00:00:00.000Z';
const removed = (username, organization) => [{ type: 'MemberRemoved', ...aMember(username, organization) }];

/** Rows that come, change, go and come back, within a command and across commands. */
export const CHURN = [
  twoCities,
  [...session('ann', 's1'), ...member('ann', 'London', 'Viewer', 'Manager')],
  [{ type: 'UserRenamed', ...aUser('ann'), username: 'anna', previousUsername: 'ann' }],
  [...removed('ann', 'London'), ...member('ann', 'London', 'Viewer')],
  removed('ann', 'London'),
  [...member('ann', 'London'), ...removed('ann', 'London')],
  member('ann', 'London', 'Manager'),
  [{ type: 'RoleRevoked', ...aGrant('ann', 'London', 'Manager') }, ...disabled('ann'), ...enabled('ann')],
  [...user('eve', 'London', 'Viewer'), { type: 'UserDeleted', ...aUser('eve') }],
  [
    { type: 'RoleGranted', ...aGrant('bob', 'London', 'Manager'), expiresAt: LATER },
    { type: 'OperationDisabled', operation: 'zonewarden.listZones' },
  ],
  [
    { type: 'RoleExpired', ...aGrant('bob', 'London', 'Manager'), expiresAt: LATER },
    { type: 'OperationEnabled', operation: 'zonewarden.listZones' },
  ],
  [{ type: 'RoleGranted', ...aGrant('bob', 'London', 'Manager'), expiresAt: null }],
  disabled('bob'),
  [{ type: 'OrganizationRenamed', ...anOrganization('London'), organization: 'Londinium' }],
  [{ type: 'ZoneMoved', ...aZone('New York', 'Docks') }],
  [{ type: 'OrganizationDeleted', ...anOrganization('London') }],
];
