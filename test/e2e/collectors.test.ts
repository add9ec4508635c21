import { complaint, headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const COLLECTORS = `${NEW_YORK}/zones/Campus/collectors`;
const SYSTEMS = '/v1/remote-systems';

let service, admin, manager, viewer, sysadmin;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService();
  admin = service.admin;
  await foundTwoCities(service);
  manager = await service.addUser(admin, 'ny', ['New York', 'Manager']);
  viewer = await service.addUser(admin, 'ann', ['New York', 'Viewer']);
  sysadmin = await service.addUser(admin, 'sys', ['London', 'SysAdmin']);
});

const addScout = (name, address = '192.0.2.1') => sysadmin.post(SYSTEMS, { name, kind: 'scout', address });

describe('a collector', () => {
  it('has defaults, keeps networks in their normal spelling, and changes only in what is given', async () => {
    const networks = { target: ['10.1.2.3/8', '10.0.0.0/8', '2001:DB8:0::1'], stop: ['192.0.2.7'] };
    const { id, revision } = await manager.ok.post(COLLECTORS, { name: 'Core', networks });
    const created = {
      id,
      name: 'Core',
      enabled: true,
      rescanMinutes: 60,
      methods: [],
      remoteSystem: null,
      networks: { target: ['10.0.0.0/8', '2001:db8::1'], avoid: [], stop: ['192.0.2.7'] },
    };
    expect(await viewer.ok.get(`${COLLECTORS}/CORE`)).toEqual({ ...created, version: revision, revision });

    const edit = { name: 'Edge', methods: ['dns', 'host', 'dns'], networks: { stop: [] } };
    const edited = await manager.ok.patch(`${COLLECTORS}/id:${id}`, edit);
    expect(await viewer.ok.get(`${COLLECTORS}/edge`)).toEqual({
      ...created,
      name: 'Edge',
      methods: ['host', 'dns'],
      networks: { ...created.networks, stop: [] },
      version: edited.revision,
      revision: edited.revision,
    });
    expect(await manager.ok.patch(`${COLLECTORS}/Edge`, edit)).toEqual(edited);
    const stale = await manager.delete(`${COLLECTORS}/Edge`, undefined, { 'if-match': `"${revision}"` });
    expect(outcome(stale)).toBe('412 version-mismatch');
  });

  it('is refused with each bad entry named', async () => {
    const networks = { target: ['10.0.0.0/8', '10.0.0.0/33'], avoid: ['example.com'] };
    expect((await manager.post(COLLECTORS, { name: 'Bad', networks })).body.errors).toEqual([
      { field: 'networks.target[1]', detail: 'networks.target[1] is not an address or a CIDR: "10.0.0.0/33".' },
      { field: 'networks.avoid[0]', detail: 'networks.avoid[0] is not an address or a CIDR: "example.com".' },
    ]);
  });

  it('has a name that is unique in its zone, and is not found through another zone', async () => {
    const { id } = await manager.ok.post(COLLECTORS, { name: 'Twin' });
    const elsewhere = `${LONDON}/zones/Docklands/collectors`;
    expect(outcome(await manager.post(COLLECTORS, { name: 'TWIN' }))).toBe('409 name-taken');
    expect(outcome(await admin.post(elsewhere, { name: 'Twin' }))).toBe('201');
    expect(outcome(await admin.get(`${elsewhere}/id:${id}`))).toBe('404 not-found');
  });

  it('moves with its zone', async () => {
    await manager.ok.post(`${NEW_YORK}/zones`, { name: 'Ship' });
    await manager.ok.post(`${NEW_YORK}/zones/Ship/collectors`, { name: 'Deck' });
    await admin.ok.patch(`${NEW_YORK}/zones/Ship`, { organization: 'London' });
    expect(namesOf(await admin.all(`${LONDON}/zones/Ship/collectors`))).toEqual(['Deck']);
    expect(outcome(await manager.get(`${LONDON}/zones/Ship/collectors/Deck`))).toBe('404 not-found');
  });

  it('is deleted with its zone, which frees its remote system', async () => {
    await addScout('Brief');
    await manager.ok.post(`${NEW_YORK}/zones`, { name: 'Annex' });
    await manager.ok.post(`${NEW_YORK}/zones/Annex/collectors`, { name: 'Gone', remoteSystem: 'Brief' });
    await manager.ok.delete(`${NEW_YORK}/zones/Annex`);
    await manager.ok.post(`${NEW_YORK}/zones`, { name: 'Annex' });
    expect(await manager.all(`${NEW_YORK}/zones/Annex/collectors`)).toEqual([]);
    expect(outcome(await sysadmin.delete(`${SYSTEMS}/Brief`))).toBe('200');
  });
});

describe('a remote system', () => {
  it.each([
    ['Scout.Example.COM.', 'scout.example.com'],
    ['2001:DB8:0:0::1', '2001:db8::1'],
    [' 192.0.2.9 ', '192.0.2.9'],
  ])('keeps the address %j as %j', async (given, kept) => {
    const { body } = await addScout(`at ${kept}`, given);
    expect((await sysadmin.ok.get(`${SYSTEMS}/id:${body.id}`)).address).toBe(kept);
  });

  it.each(['', '10.0.0.0/8', '256.1.1.1', 'a b', '-a.example', 'https://example.com'])(
    'cannot be at %j',
    async (address) => {
      expect(complaint(await addScout('Bad', address))).toBe('400 invalid-request: address');
    },
  );

  it('shows all with MANAGE_SCOUTS, its name to whoever manages zones, and nothing to others', async () => {
    const { id, revision: version } = (await addScout('Seen')).body;
    const seenBy = (api) => api.all(`${SYSTEMS}?search=seen`);
    expect(await Promise.all([sysadmin, manager, viewer].map(seenBy))).toEqual([
      [{ id, name: 'Seen', kind: 'scout', address: '192.0.2.1', version }],
      [{ id, name: 'Seen' }],
      [],
    ]);
    expect(await manager.ok.get(`${SYSTEMS}/Seen`)).toEqual({ id, name: 'Seen', revision: version });
    expect(outcome(await addScout('SEEN'))).toBe('409 name-taken');
  });

  it('cannot be deleted while a collector uses it, under any name, and does not say which', async () => {
    await addScout('Busy');
    await manager.ok.post(COLLECTORS, { name: 'Remote', remoteSystem: 'busy' });
    await sysadmin.ok.patch(`${SYSTEMS}/Busy`, { name: 'Busier' });
    expect((await viewer.ok.get(`${COLLECTORS}/Remote`)).remoteSystem).toBe('Busier');

    const reply = await sysadmin.delete(`${SYSTEMS}/Busier`);
    expect([outcome(reply), reply.body.detail]).toEqual([
      '409 in-use',
      'A collector runs on Busier. Have it moved or deleted first.',
    ]);
    await manager.ok.patch(`${COLLECTORS}/Remote`, { remoteSystem: null });
    expect(outcome(await sysadmin.delete(`${SYSTEMS}/Busier`))).toBe('200');
  });

  it('must exist for a collector to run on it', async () => {
    const head = await headOf(service);
    expect(outcome(await manager.post(COLLECTORS, { name: 'Lost', remoteSystem: 'Nowhere' }))).toBe('404 not-found');
    expect(await headOf(service)).toBe(head);
  });
});
