import { launch } from '../support/launch.js';
import { makeInstallation, sizeOf } from './installation.js';
import { figure, median, ratio, secondsOf, target, until, whole } from './measure.js';
import { batchChecks } from './questions.js';
import { run, verify } from './running.js';

const REBUILD_ROUNDS = 3;

async function secondsToReady({ env }) {
  let server;
  const seconds = await secondsOf(async () => {
    server = launch(env);
    if (!(await fetch(`${await server.address()}/health/ready`)).ok) throw new Error('It listens, and is not ready.');
  });
  await server.stop();
  return seconds;
}

/** Makes the read models and the snapshot, so that every part meets the same server, whichever runs first. */
export async function firstStart(installation) {
  const server = launch(installation.env);
  await server.address();
  const peak = whole(server.peakMemory() / 1e6);
  await server.stop();
  figure(`A start from ${whole(installation.size.events)} events alone`, `peak ${peak} MB`);
  return installation;
}

async function readingRate({ openLog }) {
  const store = await openLog();
  let read = 0;
  const seconds = await secondsOf(async () => {
    for (let records; (records = await store.log.read(read, 500)).length > 0; read += records.length) {
      for (const { data, metadata } of records) void [JSON.parse(data), JSON.parse(metadata)];
    }
  });
  await store.close();
  return { events: read, rate: read / seconds };
}

/** From no read models to ready, less the time of a start that has them. Reading is timed before and after. */
async function rebuildingRates(installation) {
  const before = await readingRate(installation);
  const usual = await secondsToReady(installation);
  installation.dropReadModels();
  const rebuilding = before.events / ((await secondsToReady(installation)) - usual);
  return { rebuilding, reading: (before.rate + (await readingRate(installation)).rate) / 2 };
}

/** Through the API, beside the live read models. */
async function rebuildInService(name, installation) {
  const site = await run(installation);
  const events = await site.revision();
  const verified = () => verify(site.url, site.key, batchChecks(site.questions, 100));
  await verified();
  const seconds = await secondsOf(async () => {
    await site.admin('POST', '/v1/system/rebuild');
    await until(async () => (await site.admin('GET', '/v1/system/rebuild')).state !== 'running', 3_600_000);
  });
  const { state, error } = await site.admin('GET', '/v1/system/rebuild');
  if (state !== 'done') throw new Error(`The rebuild is ${state}: ${error}`);
  const peak = whole(site.server.peakMemory() / 1e6);
  await verified();
  figure(name, `${whole(events / seconds)} a second, ${whole(events)} events, peak ${peak} MB`);
  await site.server.stop();
}

export async function rebuilds({ installations }) {
  const sizes = { small: await installations.small(), large: await installations.large() };
  const runs = { small: [], large: [] };
  for (let round = 0; round < REBUILD_ROUNDS; round++) {
    for (const [size, installation] of Object.entries(sizes)) runs[size].push(await rebuildingRates(installation));
  }
  for (const [size, installation] of Object.entries(sizes)) {
    const rate = (measure) => `${whole(median(runs[size].map((run) => run[measure])))} a second`;
    figure(`Reading and parsing ${whole(installation.size.events)} events`, rate('reading'));
    figure('Rebuilding them at a start', rate('rebuilding'));
  }
  const againstReading = median(runs.large.map(({ rebuilding, reading }) => rebuilding / reading));
  target('Rebuilding against reading and parsing', againstReading, { atLeast: 0.1 });
  target('Rate at ten times the size against the small size', ratio(runs.large, runs.small, 'rebuilding'), {
    atLeast: 0.8,
  });
  await rebuildInService('Rebuilding in service, embedded', sizes.large);
}

export async function rebuildsOnMongodb({ installations }) {
  for (const make of [installations.clustered, installations.largeClustered]) {
    const installation = await make();
    const { events, rate } = await readingRate(installation);
    figure(`Reading and parsing ${whole(events)} events from the stand-in`, `${whole(rate)} a second`);
    figure('Rebuilding them at a start', `${whole(events / (await secondsToReady(installation)))} a second`);
    await rebuildInService('Rebuilding them in service', installation);
  }
}

export async function restarts({ installations, rounds }) {
  const [empty, large] = [await makeInstallation(sizeOf(0)), await installations.large()];
  const [ofEmpty, ofLarge] = [[], []];
  for (let round = 0; round < rounds; round++) {
    ofEmpty.push(await secondsToReady(empty));
    ofLarge.push(await secondsToReady(large));
  }
  empty.remove();
  figure('An empty start', `${median(ofEmpty).toFixed(2)} s`);
  figure('A restart at the large size', `${median(ofLarge).toFixed(2)} s`);
  target('Restart against an empty start', median(ofLarge) / median(ofEmpty), { atMost: 3 });
}
