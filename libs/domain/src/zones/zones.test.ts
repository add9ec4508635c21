import { as, aZone, given, installed, member, twoCities, zone } from '../../../../test/support/given.js';
import { deleteZone, editZone } from './zones.js';

const campus = { organization: 'New York', zone: 'Campus' };

describe('moving a zone', () => {
  const move = { ...campus, moveTo: 'London' };
  const previous = { previousOrganizationId: 'New York-id', previousOrganization: 'New York' };

  it('does not find an organization that the actor is not in', () => {
    given(twoCities).when(as('ny'), editZone, move).thenRefused('not-found');
  });

  it('needs MANAGE_ZONES at both ends', () => {
    given(twoCities, member('ny', 'London', 'Viewer'))
      .when(as('ny'), editZone, move)
      .thenRefused('forbidden');
    given(twoCities, member('ldn', 'New York', 'Viewer'))
      .when(as('ldn'), editZone, move)
      .thenRefused('forbidden');
    given(twoCities, member('ny', 'London', 'Manager'))
      .when(as('ny'), editZone, move)
      .thenRecorded({ type: 'ZoneMoved', ...aZone('London', 'Campus'), ...previous });
  });

  it('needs the name to be free where it arrives', () => {
    given(twoCities, zone('London', 'CAMPUS')).when(as('admin'), editZone, move).thenRefused('name-taken');
  });
});

describe('a zone', () => {
  it('records only the lists that change, and keeps the others', () => {
    const known = ['192.0.2.0/24'];
    const avoid = ['192.0.2.1'];
    const state = given(twoCities, zone('New York', 'Lab', { known }))
      .when(as('ny'), editZone, { ...campus, zone: 'lab', networks: { known, avoid } })
      .thenRecorded({ type: 'ZoneConfigured', ...aZone('New York', 'Lab'), networks: { avoid } });
    expect(state.get('zoneLists', 'Lab-id').networks).toEqual({ known, eligible: [], internal: [], avoid });
  });

  it('is not edited against a stale version', () => {
    given(twoCities)
      .when(as('ny', { expectedVersions: [0] }), editZone, { ...campus, name: 'Lab' })
      .thenRefused('version-mismatch');
  });

  it('is not found by id under another organization', () => {
    given(twoCities)
      .when(as('ny'), deleteZone, { ...campus, zone: 'id:Docks-id' })
      .thenRefused('not-found');
  });

  it('cannot be deleted under any name if it is the default one', () => {
    given(installed, [{ type: 'ZoneRenamed', ...aZone('Organization1', 'Zone1'), zone: 'Main' }])
      .when(as('admin'), deleteZone, { organization: 'Organization1', zone: 'Main' })
      .thenRefused('default-zone');
  });
});
