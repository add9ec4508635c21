import { PASSWORD } from '../support/stores.js';

/**
 * A run's first commands, as `[kind, input, actor = 'admin']`. They bring in people of unequal rights, whom random steps
 * alone would take most of a run to gather.
 */
export function* opening(pick) {
  yield ['createOrganization', { name: 'New York' }];
  yield ['createZone', { organization: 'New York', name: 'Campus' }];
  yield ['createOrganization', { name: 'Zürich' }];

  const [here, there] = pick.oneOf([
    ['Organization1', 'New York'],
    ['New York', 'Organization1'],
    ['New York', 'Zürich'],
  ]);
  const grant = (organization, role) => ({ organization, role });
  const people = {
    ann: [grant(here, 'Manager')],
    bob: [grant(there, 'Manager'), grant(here, pick.oneOf(['Viewer', 'Manager']))],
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
}
