import { figure, inTurns, ratio, target, whole } from './measure.js';
import { casbinInProcess, cerbosChecks, startCerbos, startNodePeer } from './peers.js';
import { batchChecks, grantsAndRevocations, singleChecks } from './questions.js';
import { run, verify } from './running.js';
import { Load } from './wrk.js';

const BATCH = 100;

export async function checks({ installations, folder, rounds, seconds }) {
  const sites = [];
  const singles = async (installation) => {
    const site = await run(await installation);
    sites.push(site);
    const requests = singleChecks(site.questions);
    const load = new Load(folder, requests, { token: site.key });
    const cold = await load.run(site.url, 1);
    await verify(site.url, site.key, requests.slice(0, 20_000));
    await verify(site.url, site.key, batchChecks(site.questions, BATCH));
    return { ...site, cold, measure: () => load.run(site.url, seconds) };
  };
  const small = await singles(installations.small());
  const large = await singles(installations.large());
  const clustered = await singles(installations.clustered());
  figure('Embedded, the first second after a start', `${whole(small.cold.rate)} a second`);
  figure('MongoDB, the first second after a start', `${whole(clustered.cold.rate)} a second`);

  const { questions } = small;
  const [casbin, cerbos] = [await startNodePeer('casbin-behind-fastify.js'), await startCerbos()];
  await verify(casbin.url, undefined, singleChecks(questions));
  await verify(
    cerbos.url,
    undefined,
    cerbosChecks(questions),
    ({ results }) => results[0].actions.VIEW_ZONE === 'EFFECT_ALLOW',
  );
  const casbinLoad = new Load(folder, singleChecks(questions));
  const cerbosLoad = new Load(folder, cerbosChecks(questions), { mark: 'EFFECT_ALLOW' });
  const batches = new Load(folder, batchChecks(questions, BATCH), { token: small.key });

  // The rounds have too few commands to warm their code up.
  await new Load(folder, grantsAndRevocations(small.size, 2), { token: small.token, connections: 4 }).run(
    small.url,
    15,
  );

  const [ofCasbin, ofSmall, beside, ofLarge, ofMongo, ofCerbos, inProcess, batched] = Object.values(
    await inTurns(rounds, {
      'Casbin behind Fastify': () => casbinLoad.run(casbin.url, seconds),
      'Zonewarden, embedded': small.measure,
      'Zonewarden, beside 100 commands a second': () => small.besideCommands(small.measure),
      'Zonewarden, ten times the size': large.measure,
      'Zonewarden on MongoDB': clustered.measure,
      Cerbos: () => cerbosLoad.run(cerbos.url, seconds),
      'Casbin in process, decisions': () => casbinInProcess(seconds),
      'Zonewarden, decisions in batches of 100': async () => ({
        rate: BATCH * (await batches.run(small.url, seconds)).rate,
      }),
    }),
  );
  target('Single checks against Casbin behind Fastify', ratio(ofSmall, ofCasbin), { atLeast: 1 });
  target('Single checks against Cerbos', ratio(ofSmall, ofCerbos), { atLeast: 6 });
  target("99th percentile against Cerbos's", ratio(ofSmall, ofCerbos, 'p99'), { atMost: 1 });
  target('Batches against Casbin in process', ratio(batched, inProcess), { atLeast: 2 });
  target('MongoDB against embedded', ratio(ofMongo, ofSmall), { atLeast: 0.9 });
  target('Ten times the size against the small size', ratio(ofLarge, ofSmall), { atLeast: 0.85 });
  target('Beside commands against without', ratio(beside, ofSmall), { atLeast: 0.8 });

  for (const peer of [casbin, cerbos]) peer.stop();
  await Promise.all(sites.map(({ server }) => server.stop()));
}
