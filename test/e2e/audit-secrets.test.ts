import { EVENT_TYPES } from '#domain';
import { manualClock } from '../support/clock.js';
import { afterTest } from '../support/scratch.js';
import { startService } from '../support/service.js';
import { SECRET, storedEvents } from '../support/stored-events.js';
import { causeEveryEvent, EVERY_EVENT_ENV } from './every-event.js';

const SEALED_FIELDS = ['passwordHash', 'tokenHash', 'sourceAddress', 'fullName', 'email', 'name', 'content', 'secret'];

it('has a whole sentence for every type of event, and no secret in the clear or sealed', async () => {
  const clock = manualClock();
  const service = await startService({ env: EVERY_EVENT_ENV, clock: clock.now });
  afterTest(() => service.stop());
  // Its user is erased in the end, so their profile must be gone as well.
  const secrets = [SECRET, ...(await causeEveryEvent(service, clock, 'Paris'))];
  for (const event of await storedEvents(service.stores)) {
    secrets.push(...SEALED_FIELDS.map((field) => event[field]).filter(Boolean));
  }

  const entries = await service.admin.all('/v1/audit');
  expect([...new Set(entries.map(({ type }) => type))].sort()).toEqual(EVENT_TYPES.toSorted());
  expect(entries.filter(({ sentence }) => /undefined|null|\[object| {2}/.test(sentence))).toEqual([]);

  const exported = ['csv', 'jsonl'].map((format) => service.admin.ok.get(`/v1/audit/export?format=${format}`));
  const replies = [JSON.stringify(entries), ...(await Promise.all(exported))].join();
  expect(secrets.filter((secret) => replies.includes(secret))).toEqual([]);
  expect(replies).not.toMatch(/\$argon2|passwordHash|tokenHash/);
});
