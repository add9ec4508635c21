import { as, aUser, disabled, flagged, given, installed, superuser } from '../../../../test/support/given.js';
import { deleteUser, editUser } from './edit-user.js';
import { setSuperuser } from './superuser.js';

describe.each([
  ['deleting', deleteUser, {}, 'UserDeleted'],
  ['disabling', editUser, { enabled: false }, 'UserDisabled'],
  ['clearing the flag of', setSuperuser, { superuser: false }, 'SuperuserRevoked'],
])('%s a superuser', (_, rule, fields, type) => {
  const command = { user: 'admin', ...fields };

  it('is refused for the last one', () => {
    given(installed).when(as('admin'), rule, command).thenRefused('last-superuser');
  });

  it('does not count a disabled superuser', () => {
    given(installed, superuser('standby'), disabled('standby'))
      .when(as('admin'), rule, command)
      .thenRefused('last-superuser');
  });

  it('does not count a superuser without a password', () => {
    given(installed, flagged('manager')).when(as('admin'), rule, command).thenRefused('last-superuser');
  });

  it('works while another remains', () => {
    given(installed, superuser('standby'))
      .when(as('admin'), rule, command)
      .thenRecorded({ type, ...aUser('admin') });
  });

  it('works on one who does not count', () => {
    given(installed, flagged('manager'))
      .when(as('admin'), rule, { ...command, user: 'manager' })
      .thenRecorded({ type, ...aUser('manager') });
  });
});

describe('the superuser flag', () => {
  const command = { user: 'manager', superuser: true };

  it.each(['api', 'console', 'key'])('cannot be set through %s', (via) => {
    given(installed).when(as('admin', { via }), setSuperuser, command).thenRefused('cli-only');
  });

  it('cannot be set by a Manager', () => {
    given(installed).when(as('manager'), setSuperuser, command).thenRefused('forbidden');
  });

  it('is set once', () => {
    given(installed, flagged('manager')).when(as('admin'), setSuperuser, command).thenNothingHappens();
  });
});
