import { DAY, HOUR } from '../support/clock.js';
import { PASSWORD } from '../support/stores.js';
import { timeOf } from './world.js';

/**
 * A run's first commands, as `[kind, input, actor = 'admin']`. They bring in people of unequal rights, whom random steps
 * alone would take most of a run to gather.
 */
export function* opening(pick, world) {
  yield ['createOrganization', { name: 'New York' }];
  yield ['createZone', { organization: 'New York', name: 'Campus' }];
  yield ['createOrganization', { name: 'Zürich' }];
  yield ['createPermission', { name: 'READ_REPORTS' }];
  yield ['createPermission', { name: 'Approve' }];
  yield ['createRole', { name: 'Auditor', permissions: ['READ_REPORTS'] }];
  yield ['createRole', { name: 'Deputy', permissions: ['MANAGE_USERS', pick.oneOf(['VIEW_ZONE', 'MANAGE_ZONES'])] }];
  yield ['setOperation', { operation: 'reports.read', permission: 'READ_REPORTS' }];
  yield ['createRemoteSystem', { name: 'Scout 1', kind: 'scout', address: '192.0.2.7' }];
  yield [
    'createCollector',
    { organization: 'New York', zone: 'Campus', settings: { name: 'Edge', remoteSystem: 'Scout 1' } },
  ];

  const [here, there] = pick.oneOf([
    ['Organization1', 'New York'],
    ['New York', 'Organization1'],
    ['New York', 'Zürich'],
  ]);
  const grant = (organization, role, ms = Infinity) => ({ organization, role, expiresAt: timeOf(world.now + ms) });
  const people = {
    ann: [grant(here, 'Manager'), grant(here, 'Auditor', 2 * DAY), grant(here, 'Viewer', DAY)],
    bob: [grant(there, 'Manager'), grant(here, pick.oneOf(['Deputy', 'Manager']), 9 * DAY)],
    me: [grant(here, 'Viewer'), grant(there, 'Viewer')],
    'c.1': [grant(here, pick.oneOf(['SysAdmin', 'PortalUser']))],
  };
  for (const [username, grants] of Object.entries(people)) {
    yield ['createUser', { username, password: PASSWORD, temporary: false, grants }];
    yield ['signIn', { username, password: PASSWORD, channel: pick.oneOf(['cli', 'api']) }];
    yield ['createKey', { user: username }, username];
  }
  yield ['setPassword', { user: 'manager', password: PASSWORD }];
  yield ['signIn', { username: 'manager', password: PASSWORD, channel: 'api' }];
  yield ['createKey', { user: 'admin' }];
  if (pick.chance(0.5)) {
    // A superuser who does not count, for want of a password.
    yield ['createUser', { username: '__proto__', grants: [] }];
    yield ['setSuperuser', { user: '__proto__' }];
  }
  yield ['createServiceKey', { scopes: ['check'] }];
  yield* zoneLostAndRegained(pick, world);
  // Refused: bob's rights here end, and those there do not.
  yield [
    'moveZone',
    { organization: here, zone: here === 'New York' ? 'Campus' : 'Zone1', changes: { organization: there } },
    'bob',
  ];
  yield ['grantRole', { organization: here, user: 'c.1', role: 'Deputy' }, 'bob'];
  // Part of what this does lies in an organization that the actor cannot see.
  for (const enabled of [false, true]) yield ['editUser', { user: 'me', changes: { enabled } }, 'ann'];
  yield ['signIn', { username: 'me', password: PASSWORD, channel: 'api' }];
}

/** Chance seldom brings these together: an attachment, the loss of its zone, and the zone's return. */
function* zoneLostAndRegained(pick, world) {
  const grant = { organization: 'New York', user: 'me', role: 'Viewer' };
  yield ['grantRole', { ...grant, expiresAt: timeOf(world.now + HOUR) }];
  for (const owner of ['me', 'admin']) {
    yield ['saveConfiguration', { configuration: 'Map', content: { zoom: 1 } }, owner];
    yield ['attachConfiguration', { organization: 'New York', zone: 'Campus', configuration: 'Map' }, owner];
  }
  yield pick.oneOf([
    ['passTime', HOUR],
    ['revokeRole', grant],
    ['removeMember', { ...grant, role: undefined }],
  ]);
  yield ['grantRole', grant];
}
