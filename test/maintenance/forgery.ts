import { randomUUID } from 'node:crypto';
import { claimedMac, encodeEvent, Keyring } from '#event-log';
import { FACTS, SECRET } from '../fixtures/installation.js';
import { outcome } from '../support/replies.js';
import { until } from '../support/until.js';

export const brokenAt = (revision) =>
  `The event log's chain is broken at revision ${revision}. Restore the log from a backup.`;

export const BOB_IN_CHARGE = { user: 'bob', permission: 'MANAGE_SYSTEM' };

/** An event that makes bob a superuser. It is right in all that one can get right without the secret. */
export async function forgedAt(log, revision) {
  const records = await log.read(0, FACTS.events);
  const model = records.findLast(({ type, data }) => type === 'SuperuserGranted' && data.includes('"bob"'));
  const forger = Object.assign(new Keyring('a guess at the secret of the installation'), {
    keyId: new Keyring(SECRET).keyId,
  });
  const previous = { revision: revision - 1, mac: claimedMac(records[revision - 1]) };
  const event = { type: model.type, ...JSON.parse(model.data) };
  const metadata = { ...JSON.parse(model.metadata), time: FACTS.now, mac: undefined };
  return encodeEvent(forger, previous, randomUUID(), event, metadata).record;
}

export async function appendForged({ log }) {
  expect(await log.append(FACTS.events - 1, [await forgedAt(log, FACTS.events)])).toBe('appended');
}

export async function expectToStopServing({ admin, anonymous }) {
  await until('it is unready', async () => (await anonymous.get('/health/ready')).status === 503);
  expect(outcome(await admin.post('/v1/check', BOB_IN_CHARGE))).toBe('503 unavailable');
  expect(outcome(await admin.post('/v1/organizations', { name: 'Paris' }))).toBe('503 unavailable');
}
