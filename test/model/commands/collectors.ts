import { path } from '../../support/api.js';
import { zonePath } from '../choices.js';
import { byId, collectorsIn, find, isTaken, remove, findsZone, zoneOf } from '../world.js';
import { needsManagedZone } from './refusals.js';

const NAMES = ['Edge', 'Core', 'Süd'];
const BAD_ENTRY = '192.0.2.0/33';
const NORMALIZED = { '192.0.2.0/24': '192.0.2.0/24', '2001:DB8:0::1': '2001:db8::1' };

const collectorPath = (input) => zonePath(input) + path`/collectors/${input.collector}`;
const collectorOf = (world, input) => find(collectorsIn(world, zoneOf(world, input)), input.collector);

function anyCollector(pick, { world }) {
  const collector = pick.oneOf(world.collectors);
  const zone = pick.zone(pick.chance(0.8) && byId(world.zones, collector?.zone));
  return { ...zone, collector: pick.reference(collector ? [collector] : [], NAMES) };
}

const someSettings = (pick) => ({
  ...(pick.chance(0.3) && { enabled: pick.chance(0.5) }),
  ...(pick.chance(0.3) && { rescanMinutes: pick.oneOf([1, 60, 1440]) }),
  ...(pick.chance(0.3) && { methods: pick.someOf(['snmp', 'host', 'leak-path'], 0.5) }),
  ...(pick.chance(0.5) && { remoteSystem: pick.chance(0.8) ? pick.remoteSystem() : null }),
  ...(pick.chance(0.4) && {
    networks: { [pick.oneOf(['target', 'avoid', 'stop'])]: [pick.oneOf([...Object.keys(NORMALIZED), BAD_ENTRY])] },
  }),
});

function* refusals({ world, actor }, { settings = {}, ...input }) {
  const zone = zoneOf(world, input);
  if (
    Object.values(settings.networks ?? {})
      .flat()
      .includes(BAD_ENTRY)
  )
    yield 'invalid-request: a bad entry';
  yield* needsManagedZone(world, actor, zone);
  if (!findsZone(world, actor, zone)) return;
  const collector = input.collector && collectorOf(world, input);
  if (input.collector && !collector) return yield 'not-found: collector';
  if (settings.remoteSystem && !find(world.remoteSystems, settings.remoteSystem)) yield 'not-found: remote system';
  if (settings.name && isTaken(collectorsIn(world, zone), settings.name, collector)) yield 'name-taken';
}

function configure(world, collector, { remoteSystem, networks = {}, methods, ...plain }) {
  Object.assign(collector, plain, methods && { methods: methods.toSorted() });
  if (remoteSystem !== undefined) collector.remoteSystem = remoteSystem && find(world.remoteSystems, remoteSystem).id;
  for (const [list, entries] of Object.entries(networks))
    collector.networks[list] = entries.map((it) => NORMALIZED[it]);
}

export const createCollector = {
  weight: 3,
  choose: (pick) => ({ ...pick.zone(), settings: { name: pick.nameFrom(NAMES), ...someSettings(pick) } }),
  request: (input) => ['POST', `${zonePath(input)}/collectors`, input.settings],
  refusals,
  apply({ world }, input, { id }) {
    const blank = { enabled: true, rescanMinutes: 60, methods: [], remoteSystem: null };
    const collector = { id, zone: zoneOf(world, input).id, ...blank, networks: { target: [], avoid: [], stop: [] } };
    configure(world, collector, input.settings);
    world.collectors.push(collector);
  },
};

export const editCollector = {
  weight: 2,
  choose: (pick, scene) => ({
    ...anyCollector(pick, scene),
    settings: { ...(pick.chance(0.4) && { name: pick.nameFrom(NAMES) }), ...someSettings(pick) },
  }),
  request: (input) => ['PATCH', collectorPath(input), input.settings],
  refusals,
  apply: ({ world }, input) => configure(world, collectorOf(world, input), input.settings),
};

export const deleteCollector = {
  weight: 2,
  choose: anyCollector,
  request: (input) => ['DELETE', collectorPath(input)],
  refusals,
  apply: ({ world }, input) => remove(world, 'collectors', collectorOf(world, input)),
};
