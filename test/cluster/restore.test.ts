import { join } from 'node:path';
import { backUp } from '#server';
import { expectKnownAnswers } from '../fixtures/answers.js';
import { emptyInstallation, FACTS, quietly, SECRET, storedInstallation } from '../fixtures/installation.js';
import { appendForged, brokenAt, expectToStopServing } from '../maintenance/forgery.js';
import { expectToSurviveInterruptions } from '../maintenance/interruption.js';
import { afterTest, closedAfterTest, scratchFolder } from '../support/scratch.js';
import { freshStores } from '../support/stores.js';

const LISTS = ['users', 'organizations', 'zones', 'roles', 'permissions', 'operations', 'service-keys', 'audit'];

let stores, cluster;
beforeEach(async () => {
  stores = await freshStores();
  afterTest(stores.remove);
  cluster = emptyInstallation({ ...stores.env, ZONEWARDEN_SECRET: SECRET });
});

async function everyAnswer({ admin }) {
  const lists = [...LISTS, 'remote-systems', 'organizations/London/review', `audit/diff?from=0&to=${FACTS.events}`];
  const answers = await Promise.all(lists.map((list) => admin.all(`/v1/${list}`)));
  const checks = ['admin', 'manager', 'lovelace', 'ada', 'bob', 'eve', 'standby'].flatMap((user) =>
    ['VIEW_ZONE', 'MANAGE_USERS', 'MANAGE_ZONES'].flatMap((permission) =>
      ['Organization1/Zone1', 'London/Docklands'].map((zone) => ({ user, permission, zone })),
    ),
  );
  for (let asOf = FACTS.events; asOf >= 0; asOf -= 5)
    answers.push(await admin.ok.post('/v1/check/batch', { checks, asOf }));
  return [...answers, await admin.ok.post('/v1/check/batch', { checks })];
}

it('moves an embedded installation to the cluster, from a backup made while it serves', async () => {
  const embedded = storedInstallation();
  const source = await embedded.serve();
  await source.admin.ok.post('/v1/permissions', { name: 'LATEST' });
  const path = join(scratchFolder(), 'backup');
  const backedUp = await backUp(embedded.settings, path, quietly);

  expect(await cluster.restore(path)).toEqual(backedUp);
  expect(await cluster.verify(FACTS.head)).toEqual(await embedded.verify());
  await expect(cluster.restore(path)).rejects.toThrow('These stores are not empty.');
  const target = await cluster.serve();
  expect(await everyAnswer(target)).toEqual(await everyAnswer(source));
  await expectKnownAnswers(target);
  const { userKeys } = closedAfterTest(await stores.openEventStore());
  expect(await userKeys.add(FACTS.erasedId, 'a new key')).toBeUndefined();

  const latest = await backUp(cluster.settings, path, quietly);
  expect(await emptyInstallation().restore(path)).toEqual(latest);
});

it('does not serve a restore until it has been finished', () => expectToSurviveInterruptions(cluster));

it('finds a forged event, and does not act on it', async () => {
  await cluster.restore();
  const server = await cluster.serve();
  await appendForged(closedAfterTest(await stores.openEventStore()));
  await expectToStopServing(server);
  expect(await cluster.verify()).toEqual({ intact: false, detail: brokenAt(FACTS.events) });
  await expect(cluster.serve()).rejects.toThrow(brokenAt(FACTS.events));
});
