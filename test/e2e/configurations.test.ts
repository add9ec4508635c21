import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SECRET, storedEvents } from '../support/stored-events.js';
import { headOf, namesOf, outcome } from '../support/replies.js';
import { startService } from '../support/service.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';

const OWN = '/v1/me/configurations';
const IN_CAMPUS = `${NEW_YORK}/zones/Campus/configurations`;
const IN_DOCKLANDS = `${LONDON}/zones/Docklands/configurations`;

let service, admin, ann, annElsewhere;
afterAll(() => service.stop());
beforeAll(async () => {
  service = await startService({ env: { ZONEWARDEN_SECRET: SECRET, ZONEWARDEN_LOG_LEVEL: 'debug' } });
  admin = service.admin;
  await foundTwoCities(service);
  ann = await service.addUser(admin, 'ann', ['New York', 'Viewer'], ['London', 'Viewer']);
  annElsewhere = await service.signIn('ann');
});

const save = (api, name, content, etag?) => api.put(`${OWN}/${name}`, { content }, etag && { 'if-match': etag });
const contentOf = async (name) => (await ann.ok.get(`${OWN}/${name}`)).content;
const etagOf = async (api, name) => (await api.get(`${OWN}/${name}`)).headers.etag;

describe('two sign-ins on one account', () => {
  it('edit one map layout, and the second is told instead of overwriting the first', async () => {
    await save(ann, 'map', { zoom: 1 });
    const [first, second] = [await etagOf(ann, 'map'), await etagOf(annElsewhere, 'map')];
    expect(outcome(await save(ann, 'map', { zoom: 2 }, first))).toBe('200');
    expect(outcome(await save(annElsewhere, 'map', { zoom: 3 }, second))).toBe('412 version-mismatch');
    expect(outcome(await save(annElsewhere, 'MAP', { zoom: 3 }))).toBe('428 version-required');
    expect(outcome(await save(annElsewhere, 'map', { zoom: 3 }, '*'))).toBe('428 version-required');
    expect(await contentOf('map')).toEqual({ zoom: 2 });

    await save(annElsewhere, 'map', { zoom: 3 }, await etagOf(annElsewhere, 'map'));
    expect(await contentOf('map')).toEqual({ zoom: 3 });
  });

  it('have one winner when they save at once', async () => {
    const { version } = (await save(ann, 'race', 'start')).body;
    const replies = await Promise.all([ann, annElsewhere].map((api, at) => save(api, 'race', at, `"${version}"`)));
    expect(replies.map(outcome).sort()).toEqual(['200', '412 version-mismatch']);
    expect(await contentOf('race')).toBe(replies.map(outcome).indexOf('200'));
  });

  it('do not bring back what the other deleted', async () => {
    const { version } = (await save(ann, 'gone', 1)).body;
    await ann.ok.delete(`${OWN}/gone`);
    expect(outcome(await save(annElsewhere, 'gone', 2, `"${version}"`))).toBe('412 version-mismatch');
  });
});

it('records nothing when the same content is saved again', async () => {
  const { version } = (await save(ann, 'same', [1])).body;
  const { revision } = (await save(ann, 'other', [2])).body;
  expect((await save(ann, 'same', [1])).body).toEqual({ revision, version });
  expect(await headOf(service)).toBe(revision);
});

it.each([false, 0, '', [], { a: [null, { $b: '\u0000é\ud800', 'c.d': 1.5 }] }].map((content, at) => [content, at]))(
  'gives %j back as it was saved',
  async (content, at) => {
    await save(ann, `kept-${at}`, content);
    expect(await contentOf(`kept-${at}`)).toEqual(content);
  },
);

it('takes 256 KiB of JSON, and not a byte more', async () => {
  const full = 'é'.repeat((256 * 1024 - '""'.length) / 2);
  expect(outcome(await save(ann, 'big', `${full}x`))).toBe('413 too-large');
  expect(outcome(await save(ann, 'big', full))).toBe('200');
  expect(await contentOf('big')).toBe(full);
});

it('is hidden from everyone else, superusers too', async () => {
  const { id } = (await save(ann, 'private', 1)).body;
  await ann.ok.put(`${IN_CAMPUS}/private`);
  const replies = [
    await admin.get(`${OWN}/id:${id}`),
    await save(admin, `id:${id}`, 2),
    await admin.delete(`${OWN}/id:${id}`),
    await admin.delete(`${IN_CAMPUS}/id:${id}`),
  ];
  expect(replies.map(outcome)).toEqual(Array(4).fill('404 not-found'));
  expect([await admin.all(OWN), await admin.all(IN_CAMPUS)]).toEqual([[], []]);
  await ann.ok.delete(`${OWN}/private`);
});

describe('attached to zones', () => {
  const attached = async () => [namesOf(await ann.all(IN_CAMPUS)), namesOf(await ann.all(IN_DOCKLANDS))];
  const VIEWER = `${LONDON}/members/ann/roles/Viewer`;
  const DOCKLANDS = `${LONDON}/zones/Docklands`;
  beforeEach(async () => {
    await save(ann, 'shared', 1);
    for (const zone of [IN_CAMPUS, IN_DOCKLANDS]) await ann.ok.put(`${zone}/shared`);
  });

  it('is listed in each, until it is taken off', async () => {
    expect(await attached()).toEqual([['shared'], ['shared']]);
    const revision = await headOf(service);
    expect(await ann.ok.put(`${IN_CAMPUS}/shared`)).toEqual({ revision });
    await ann.ok.delete(`${IN_CAMPUS}/shared`);
    expect(await attached()).toEqual([[], ['shared']]);
  });

  it.each([
    ['a revocation', () => admin.ok.delete(VIEWER), () => admin.ok.put(VIEWER)],
    ['the end of the membership', () => admin.ok.delete(`${LONDON}/members/ann`), () => admin.ok.put(VIEWER)],
    ['its deletion', () => admin.ok.delete(DOCKLANDS), () => admin.ok.post(`${LONDON}/zones`, { name: 'Docklands' })],
    [
      'its move',
      () => admin.ok.patch(DOCKLANDS, { organization: 'Organization1' }),
      () => admin.ok.patch('/v1/organizations/Organization1/zones/Docklands', { organization: 'London' }),
    ],
  ])('comes off a zone that is lost through %s, for good, and is kept', async (_, lose, regain) => {
    await lose();
    expect(outcome(await ann.get(IN_DOCKLANDS))).toBe('404 not-found');
    expect(outcome(await ann.put(`${IN_DOCKLANDS}/shared`))).toBe('404 not-found');
    await regain();
    expect([await attached(), await contentOf('shared')]).toEqual([[['shared'], []], 1]);
  });
});

it('is never in plain text in the data folder or the event log, and is read back from the log', async () => {
  await save(ann, 'marigold-name', { note: 'juniper-content' });
  const { dataDir, dropReadModels } = service.stores;
  const files = () =>
    readdirSync(dataDir, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map(({ parentPath, name }) => readFileSync(join(parentPath, name), 'latin1'));
  const texts = [];
  await service.restart({
    async meanwhile() {
      texts.push(...files(), JSON.stringify(await storedEvents(service.stores)));
      await dropReadModels();
    },
  });
  const found = (word) => texts.some((text) => text.includes(word));
  expect(['ConfigurationCreated', 'marigold-name', 'juniper-content'].filter(found)).toEqual(['ConfigurationCreated']);
  expect(service.logLines.filter((line) => line.includes('juniper-content'))).toEqual([]);
  expect(await contentOf('marigold-name')).toEqual({ note: 'juniper-content' });
});
