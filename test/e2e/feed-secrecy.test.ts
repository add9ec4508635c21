import { EVENT_TYPES, publicTypeName } from '#domain';
import { manualClock } from '../support/clock.js';
import { headOf } from '../support/replies.js';
import { afterTest } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { storedEvents } from '../support/stored-events.js';
import { foundTwoCities, LONDON, NEW_YORK } from '../support/two-cities.js';
import { causeEveryEvent, EVERY_EVENT_ENV } from './every-event.js';
import { openStream, typesOf, wholeFeed } from './streams.js';

/** A sealed value, a hash or a MAC: a short prefix and a long run of base64. No id or name looks like that. */
const OPAQUE = /[\w-]+[.$][\w+/-]{32,}/g;

async function twoCities(options) {
  const service = await startService(options);
  afterTest(() => service.stop());
  const ids = await foundTwoCities(service);
  return { service, ids, manager: await service.addUser(service.admin, 'ny-manager', ['New York', 'Manager']) };
}

it('gives no feed a secret, and no Manager anything of another organization, for every type of event', async () => {
  const clock = manualClock();
  const { service, manager } = await twoCities({ clock: clock.now, env: EVERY_EVENT_ENV });
  const { admin } = service;
  const key = service.as((await admin.ok.post('/v1/service-keys', { name: 'feed', scopes: ['events'] })).token);
  const before = await wholeFeed(manager);
  const live = await openStream(service, manager);

  const secrets = await causeEveryEvent(service, clock, 'Paris');
  const parisian = await service.addUser(admin, 'paris-manager', ['Paris', 'Manager']);
  const head = await headOf(service);
  expect(await wholeFeed(manager)).toEqual(before);
  expect(await live.upTo(head)).toEqual(before);

  const seen = new Set((await wholeFeed(admin)).map(({ type }) => type));
  expect(EVENT_TYPES.filter((type) => !seen.has(publicTypeName(type)))).toEqual([]);
  const stored = await storedEvents(service.stores);
  const sealed = JSON.stringify(stored).match(OPAQUE);
  const { passwordHash } = stored.find(({ type }) => type === 'PasswordChanged');
  const { tokenHash, sourceAddress } = stored.find(({ type }) => type === 'SignedIn');
  const { secret, url } = stored.find(({ type }) => type === 'WebhookCreated');
  expect(sealed).toEqual(expect.arrayContaining([passwordHash, tokenHash, sourceAddress, secret, url]));

  for (const api of [admin, key, parisian, manager]) {
    const events = await wholeFeed(api);
    expect(await (await openStream(service, api)).upTo(head)).toEqual(events);
    const text = JSON.stringify(events);
    expect([...secrets, ...sealed, api.token].filter((value) => text.includes(value))).toEqual([]);
    expect(text.match(OPAQUE)).toBeNull();
  }
});

it('hides the other organization in what affects two', async () => {
  const { service, ids, manager } = await twoCities();
  const { admin } = service;
  const londoner = await service.addUser(admin, 'london-manager', ['London', 'Manager']);
  const londonerId = (await londoner.ok.get('/v1/me')).id;
  await service.addUser(londoner, 'guest', ['London', 'Viewer']);
  const after = await headOf(service);

  await manager.ok.put(`${NEW_YORK}/members/guest`);
  await service.signIn('guest');
  await londoner.ok.patch('/v1/users/guest', { username: 'visitor', fullName: 'A Visitor' });
  await londoner.ok.patch('/v1/users/visitor', { enabled: false });
  await londoner.ok.delete('/v1/users/visitor');
  await admin.ok.patch(`${LONDON}/zones/Docklands`, { organization: 'New York' });
  await admin.ok.patch(`${NEW_YORK}/zones/Campus`, { organization: 'London' });

  const { items } = await manager.ok.get(`/v1/events?after=${after}`);
  expect(typesOf(items)).toEqual([
    'member.added',
    'user.renamed',
    'user.disabled',
    'user.deleted',
    'zone.moved',
    'zone.moved',
  ]);
  for (const query of ['', 'organization=New%20York']) {
    expect(JSON.stringify(await wholeFeed(manager, query))).not.toMatch(
      new RegExp(`london|${ids.london}|${londonerId}`, 'i'),
    );
  }
  const [disabled] = await wholeFeed(admin, 'organization=New%20York&type=zonewarden.user.disabled');
  expect(disabled.actor).toBe('london-manager');
});

it('gives no zone to someone who manages users without viewing zones', async () => {
  const { service } = await twoCities({});
  await service.admin.ok.post('/v1/roles', { name: 'Registrar', permissions: ['MANAGE_USERS'] });
  const registrar = await service.addUser(service.admin, 'registrar', ['New York', 'Registrar']);
  const types = (await wholeFeed(registrar)).map(({ type }) => type);
  expect(['organization', 'zone'].map((subject) => types.includes(`zonewarden.${subject}.created`))).toEqual([
    true,
    false,
  ]);
});
