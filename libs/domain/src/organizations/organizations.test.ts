import { anOrganization, as, given, installed, organization, twoCities, user } from '../../../../test/support/given.js';
import { createOrganization, deleteOrganization, renameOrganization } from './organizations.js';

describe('an organization', () => {
  it('cannot take any spelling of a name in use, except its own', () => {
    const cities = given(twoCities);
    cities.when(as('admin'), createOrganization, { name: 'LONDON' }).thenRefused('name-taken');
    cities.when(as('admin'), renameOrganization, { organization: 'London', name: 'LONDON' }).thenRecorded({
      type: 'OrganizationRenamed',
      organizationId: 'London-id',
      organization: 'LONDON',
      previousName: 'London',
    });
  });

  it('cannot be deleted under any name if it is the default one', () => {
    const renamed = { type: 'OrganizationRenamed', ...anOrganization('Organization1'), organization: 'HQ' };
    given(installed, [renamed])
      .when(as('admin'), deleteOrganization, { organization: 'HQ' })
      .thenRefused('default-organization');
  });

  it('cannot be deleted while it has zones', () => {
    given(twoCities)
      .when(as('admin'), deleteOrganization, { organization: 'London' })
      .thenRefused('organization-not-empty');
  });

  it('takes its memberships and homes with it', () => {
    const state = given(installed, organization('Paris'), user('eve', 'Paris', 'SysAdmin'))
      .when(as('admin'), deleteOrganization, { organization: 'Paris' })
      .thenRecorded({ type: 'OrganizationDeleted', ...anOrganization('Paris') });
    expect([state.where('memberships', 'user', 'eve-id'), state.get('users', 'eve-id').homeId]).toEqual([[], null]);
  });
});
