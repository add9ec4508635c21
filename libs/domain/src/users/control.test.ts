import { aMember, as, aUser, disabled, flagged, given, member, twoCities } from '../../../../test/support/given.js';
import { setPassword } from '../credentials/passwords.js';
import { createUser } from './create-user.js';
import { deleteUser, editUser } from './edit-user.js';

const CONTROL = [
  ['edit', editUser, { fullName: 'A' }, { type: 'UserProfileChanged', fullName: 'sealed A' }],
  ['delete', deleteUser, {}, { type: 'UserDeleted' }],
];
const TAKEOVER = [
  ['rename', editUser, { username: 'Ann' }, { type: 'UserRenamed', username: 'Ann', previousUsername: 'ann' }],
  [
    'set the password of',
    setPassword,
    { password: 'new' },
    { type: 'PasswordSet', passwordHash: 'hash of new', kind: 'temporary' },
  ],
];

describe.each([...CONTROL, ...TAKEOVER])('a Manager who wants to %s a user', (_, rule, fields, event) => {
  const onAnn = (...facts) => given(twoCities, ...facts).when(as('ny'), rule, { user: 'ann', ...fields });

  it('can in the home of that user', () => {
    onAnn().thenRecorded({ ...aUser('ann'), ...event });
  });

  it('does not find an outsider', () => {
    given(twoCities)
      .when(as('ldn'), rule, { user: 'ann', ...fields })
      .thenRefused('not-found');
  });

  it('cannot as the host of a guest', () => {
    given(twoCities, member('ann', 'London'))
      .when(as('ldn'), rule, { user: 'ann', ...fields })
      .thenRefused('forbidden');
  });

  it('cannot if the user is a superuser', () => {
    onAnn(flagged('ann')).thenRefused('forbidden');
  });

  it('cannot if the user holds an installation-wide permission, even while disabled', () => {
    onAnn(member('ann', 'London', 'PortalUser'), disabled('ann')).thenRefused('forbidden');
  });

  it('can when holding that permission too, from whichever organization', () => {
    onAnn(member('ann', 'London', 'SysAdmin'), member('ny', 'Organization1', 'SysAdmin')).thenRecorded({
      ...aUser('ann'),
      ...event,
    });
  });
});

describe('a user who also views another organization', () => {
  const abroad = member('ann', 'London', 'Viewer');

  it.each(CONTROL)("is still the home Manager's to %s", (_, rule, fields, event) => {
    given(twoCities, abroad)
      .when(as('ny'), rule, { user: 'ann', ...fields })
      .thenRecorded({ ...aUser('ann'), ...event });
  });

  it.each(TAKEOVER)('is one that only those who view it too can %s', (_, rule, fields, event) => {
    const command = { user: 'ann', ...fields };
    given(twoCities, abroad).when(as('ny'), rule, command).thenRefused('forbidden');
    given(twoCities, abroad, member('ny', 'London', 'Viewer'))
      .when(as('ny'), rule, command)
      .thenRecorded({ ...aUser('ann'), ...event });
  });
});

describe('a home', () => {
  it('is needed for a user whom a Manager creates', () => {
    given(twoCities).when(as('ny'), createUser, { username: 'eve' }).thenRefused('forbidden');
  });

  it('is the first organization that the creator names', () => {
    const eve = { userId: 'new-id', username: 'eve' };
    const grants = [{ organization: 'london' }, { organization: 'New York' }, { organization: 'LONDON' }];
    given(twoCities)
      .when(as('admin'), createUser, { username: 'eve', grants })
      .thenRecorded(
        { type: 'UserCreated', ...eve, homeId: 'London-id' },
        { type: 'MemberAdded', ...aMember('eve', 'London'), ...eve },
        { type: 'MemberAdded', ...aMember('eve', 'New York'), ...eve },
      );
  });

  it('is not changed by a Manager, even of both organizations', () => {
    given(twoCities, member('ny', 'London', 'Manager'))
      .when(as('ny'), editUser, { user: 'ann', home: 'London' })
      .thenRefused('forbidden');
  });

  it('is changed by a superuser, which makes the user a member there', () => {
    given(twoCities)
      .when(as('admin'), editUser, { user: 'ann', home: 'London' })
      .thenRecorded(
        { type: 'UserHomeCleared', ...aMember('ann', 'New York') },
        { type: 'MemberAdded', ...aMember('ann', 'London') },
        { type: 'UserHomeSet', ...aMember('ann', 'London') },
      );
  });
});
