import { aGrant, aMember, as, given, member, twoCities, user } from '../../../../test/support/given.js';
import { addMember, grantRole, removeMember, revokeRole } from './members.js';

const ann = { organization: 'New York', user: 'ann' };

describe('handing out roles', () => {
  it.each(['SysAdmin', 'PortalUser'])('a Manager can neither grant nor revoke %s', (role) => {
    given(twoCities)
      .when(as('ny'), grantRole, { ...ann, role })
      .thenRefused('forbidden');
    given(twoCities, member('bob', 'New York', role))
      .when(as('ny'), revokeRole, { ...ann, user: 'bob', role })
      .thenRefused('forbidden');
  });

  it('a Manager who is a SysAdmin anywhere can grant PortalUser', () => {
    given(twoCities, member('ny', 'London', 'SysAdmin'))
      .when(as('ny'), grantRole, { ...ann, role: 'portaluser' })
      .thenRecorded({ type: 'RoleGranted', ...aGrant('ann', 'New York', 'PortalUser'), expiresAt: null });
  });

  it('a Manager grants nothing where they only view', () => {
    given(twoCities, member('ldn', 'New York', 'Viewer'))
      .when(as('ldn'), grantRole, { ...ann, role: 'Viewer' })
      .thenRefused('forbidden');
  });

  it('granting what is held and revoking what is not record nothing', () => {
    given(twoCities)
      .when(as('ny'), grantRole, { ...ann, role: 'Viewer' })
      .thenNothingHappens();
    given(twoCities)
      .when(as('ny'), revokeRole, { ...ann, role: 'Manager' })
      .thenNothingHappens();
  });

  it('revoking the last role leaves the membership', () => {
    const state = given(twoCities)
      .when(as('ny'), revokeRole, { ...ann, role: 'Viewer' })
      .thenRecorded({ type: 'RoleRevoked', ...aGrant('ann', 'New York', 'Viewer') });
    expect(state.where('memberships', 'user', 'ann-id').map(({ grants }) => grants)).toEqual([[]]);
  });
});

describe('adding a member', () => {
  const eve = { organization: 'New York', user: 'eve' };
  const added = { type: 'MemberAdded', ...aMember('eve', 'New York') };

  it('makes a guest when a Manager does it', () => {
    given(twoCities, user('eve')).when(as('ny'), addMember, eve).thenRecorded(added);
  });

  it('gives a home to someone without one when a superuser does it', () => {
    given(twoCities, user('eve'))
      .when(as('admin'), addMember, eve)
      .thenRecorded(added, { type: 'UserHomeSet', ...aMember('eve', 'New York') });
  });

  it('leaves an existing home alone', () => {
    given(twoCities, user('eve', 'London')).when(as('admin'), addMember, eve).thenRecorded(added);
  });

  it('does not find a stranger by id', () => {
    given(twoCities, user('eve'))
      .when(as('ny'), addMember, { ...eve, user: 'id:eve-id' })
      .thenRefused('not-found');
  });
});

describe('removing a member', () => {
  it('counts as revoking each of their roles', () => {
    given(twoCities, member('bob', 'New York', 'Viewer', 'SysAdmin'))
      .when(as('ny'), removeMember, { ...ann, user: 'bob' })
      .thenRefused('forbidden');
  });

  it('clears the home that they leave', () => {
    const state = given(twoCities)
      .when(as('ny'), removeMember, ann)
      .thenRecorded(
        { type: 'RoleRevoked', ...aGrant('ann', 'New York', 'Viewer') },
        { type: 'MemberRemoved', ...aMember('ann', 'New York') },
      );
    expect(state.get('users', 'ann-id').homeId).toBeNull();
  });
});
