import assert from 'node:assert/strict';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { inTurns, ratio, target } from './measure.js';
import { startNodePeer } from './peers.js';
import { grantsAndRevocations, singleChecks } from './questions.js';
import { run } from './running.js';
import { Load } from './wrk.js';

const CONNECTIONS = 64;

export async function writes({ installations, folder, rounds, seconds }) {
  const [small, large, first] = [
    await run(await installations.small()),
    await run(await installations.large()),
    await run(await installations.clustered()),
  ];
  const second = await run(first, { ZONEWARDEN_DATA_DIR: mkdtempSync(join(folder, 'second-')) });
  const nest = await startNodePeer('nest.js');
  assert.equal(
    (await fetch(`${nest.url}/v1/check`, { method: 'POST' })).status,
    400,
    'The Nest route does not validate.',
  );
  const nothing = singleChecks(small.questions).map((request) => ({ ...request, allows: 0 }));
  const nestLoad = new Load(folder, nothing, { connections: CONNECTIONS });

  /** Counts events, so that a request that changes nothing does not count. */
  function changing(...sites) {
    const loads = sites.map(({ size, token }, n) => {
      const requests = grantsAndRevocations(size, sites.length - 1 + n);
      return new Load(folder, requests, { token, connections: CONNECTIONS / sites.length });
    });
    return async () => {
      const before = await sites[0].revision();
      const results = await Promise.all(loads.map((load, n) => load.run(sites[n].url, seconds)));
      const answered = results.reduce((sum, result) => sum + result.answered, 0);
      const recorded = Math.min(answered, (await sites[0].revision()) - before);
      return { rate: recorded / results[0].seconds, p99: Math.max(...results.map(({ p99 }) => p99)) };
    };
  }

  const [ofNest, ofSmall, ofLarge] = Object.values(
    await inTurns(rounds, {
      'Nest with class-validator, doing nothing': () => nestLoad.run(nest.url, seconds),
      'Grants and revocations, embedded': changing(small),
      'The same at ten times the size': changing(large),
      'The same on the cluster stack, one server': changing(first),
      'The same on the cluster stack, two servers': changing(first, second),
    }),
  );
  target('Durable commands against the Nest route', ratio(ofSmall, ofNest), { atLeast: 0.3 });
  target('Ten times the size against the small size', ratio(ofLarge, ofSmall), { atLeast: 0.8 });

  nest.stop();
  await Promise.all([small, large, first, second].map(({ server }) => server.stop()));
}
