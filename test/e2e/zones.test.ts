import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const EMPTY = { known: [], eligible: [], internal: [], avoid: [] };

let service, admin, ids;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  ids = await foundTwoCities(service);
});

async function settingsOf(zone) {
  const { description, networks } = await admin.ok.get(zone);
  return { description, networks };
}

describe("a zone's network lists", () => {
  const networks = {
    known: ['10.0.0.0/8', '2001:db8::/32'],
    eligible: ['0.0.0.0/0'],
    internal: ['192.0.2.1'],
    avoid: ['2001:db8::1'],
  };

  it('start empty', async () => {
    expect(await settingsOf(`${NEW_YORK}/zones/Campus`)).toEqual({ description: '', networks: EMPTY });
  });

  it('hold IPv4 and IPv6 addresses and CIDRs, which another zone may cover too', async () => {
    for (const name of ['One', 'Two']) {
      await admin.ok.post(`${LONDON}/zones`, { name, description: 'Twin', networks });
      expect(await settingsOf(`${LONDON}/zones/${name}`)).toEqual({ description: 'Twin', networks });
    }
  });

  it('are replaced one by one, and not at all by the same entries', async () => {
    const zone = `${LONDON}/zones/Edited`;
    const edit = { networks: { known: ['172.16.0.0/12'], avoid: [] } };
    await admin.ok.post(`${LONDON}/zones`, { name: 'Edited', description: 'Kept', networks });
    const first = await admin.ok.patch(zone, edit);
    expect(await settingsOf(zone)).toEqual({ description: 'Kept', networks: { ...networks, ...edit.networks } });
    expect(await admin.ok.patch(zone, edit)).toEqual(first);
  });

  it('keep one spelling of each entry', async () => {
    const known = ['10.1.2.3/8', '10.0.0.0/8', '2001:DB8:0:0::0001'];
    await admin.ok.post(`${LONDON}/zones`, { name: 'Spelled', networks: { known } });
    expect((await settingsOf(`${LONDON}/zones/Spelled`)).networks.known).toEqual(['10.0.0.0/8', '2001:db8::1']);
  });

  it.each(['', 'example.com', '10.0.0', '10.0.0.256', '010.0.0.1', '10.0.0.0/33', '::/129', 'fe80::1%eth0', 7, null])(
    'refuse the entry %j',
    async (entry) => {
      const reply = await admin.post(`${LONDON}/zones`, { name: 'Bad', networks: { avoid: ['10.0.0.1', entry] } });
      expect(complaint(reply)).toBe('400 invalid-request: networks.avoid[1]');
    },
  );
});

describe('moving a zone', () => {
  const mayView = async (user, id) =>
    (await admin.ok.post('/v1/check', { user, permission: 'VIEW_ZONE', zone: `id:${id}` })).allowed;
  let mover;
  beforeAll(async () => {
    mover = await service.addUser(admin, 'mover', ['New York', 'Manager'], ['London', 'Manager']);
  });

  it('keeps its id and settings, and hands it to the other organization', async () => {
    for (const [username, organization] of [
      ['yorker', 'New York'],
      ['londoner', 'London'],
    ]) {
      await admin.ok.post('/v1/users', { username, grants: [{ organization, role: 'Viewer' }] });
    }
    const settings = { description: 'Afloat', networks: { ...EMPTY, known: ['10.0.0.0/8'] } };
    const { id } = await mover.ok.post(`${NEW_YORK}/zones`, { name: 'Ship', ...settings });
    expect([await mayView('yorker', id), await mayView('londoner', id)]).toEqual([true, false]);

    await mover.ok.patch(`${NEW_YORK}/zones/Ship`, { organization: `id:${ids.london}` });
    expect([await mayView('yorker', id), await mayView('londoner', id)]).toEqual([false, true]);
    expect(await settingsOf(`${LONDON}/zones/id:${id}`)).toEqual(settings);
    expect(namesOf(await mover.all(`${NEW_YORK}/zones`))).toEqual(['Campus']);
  });

  it('needs MANAGE_ZONES in both organizations', async () => {
    const half = await service.addUser(admin, 'half', ['New York', 'Manager'], ['London', 'Viewer']);
    const replies = [
      await half.patch(`${NEW_YORK}/zones/Campus`, { organization: 'London' }),
      await half.patch(`${LONDON}/zones/Docklands`, { organization: 'New York' }),
      await half.patch(`${NEW_YORK}/zones/Campus`, { organization: 'Organization1' }),
    ];
    expect(replies.map(outcome)).toEqual(['403 forbidden', '403 forbidden', '404 not-found']);
  });

  it('needs a name that is free there, which the same edit can give', async () => {
    const zone = `${NEW_YORK}/zones/docklands`;
    const { id } = await mover.ok.post(`${NEW_YORK}/zones`, { name: 'docklands' });
    const head = await headOf(service);
    expect(outcome(await mover.patch(zone, { organization: 'London', description: 'x' }))).toBe('409 name-taken');
    expect(await headOf(service)).toBe(head);
    await mover.ok.patch(zone, { organization: 'London', name: 'Wharf' });
    expect((await mover.ok.get(`${LONDON}/zones/Wharf`)).id).toBe(id);
  });

  it('frees its organization for deletion', async () => {
    await admin.ok.post('/v1/organizations', { name: 'Paris' });
    await admin.ok.post('/v1/organizations/Paris/zones', { name: 'Marais' });
    expect(outcome(await admin.delete('/v1/organizations/Paris'))).toBe('409 organization-not-empty');
    await admin.ok.patch('/v1/organizations/Paris/zones/Marais', { organization: 'London' });
    expect(outcome(await admin.delete('/v1/organizations/Paris'))).toBe('200');
  });
});
