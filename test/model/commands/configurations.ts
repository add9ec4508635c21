import { isDeepStrictEqual } from 'node:util';
import { path } from '../../support/api.js';
import { zonePath } from '../choices.js';
import { configurationsOf, find, remove, seesZone, zoneOf } from '../world.js';
import { needs } from './refusals.js';

const NAMES = ['Map', 'Übersicht'];

const ownPath = ({ configuration }) => path`/v1/me/configurations/${configuration}`;
const condition = ({ version }) => (version === undefined ? {} : { 'if-match': `"${version}"` });
const savedBy = ({ world, actor }, { configuration }) => find(configurationsOf(world, actor), configuration);

/** Now and then by an id, which may be that of someone else's. */
const anyConfiguration = (pick, { world }) =>
  pick.chance(0.7) ? pick.nameFrom(NAMES) : pick.reference(world.configurations, NAMES);

/** With the current version, the one before it, or none. */
function anyVersionOfOne(pick, scene) {
  const configuration = anyConfiguration(pick, scene);
  const saved = savedBy(scene, { configuration });
  return { configuration, version: saved && pick.oneOf([saved.version, saved.version, saved.previous, undefined]) };
}

export const saveConfiguration = {
  weight: 4,
  choose: (pick, scene) => ({
    ...anyVersionOfOne(pick, scene),
    content: pick.oneOf([{ zoom: 1 }, { zoom: 2 }, [], 'é']),
  }),
  request: (input) => ['PUT', ownPath(input), { content: input.content }, condition(input)],
  *refusals(scene, { version, content, ...input }) {
    const saved = savedBy(scene, input);
    if (!saved && input.configuration.startsWith('id:')) yield 'not-found: configuration';
    if (version !== undefined && version !== saved?.version) yield 'version-mismatch';
    // Repeating a PUT replaces nothing.
    if (version === undefined && saved && !isDeepStrictEqual(content, saved.content)) yield 'version-required';
  },
  apply(scene, { configuration: name, content }, { id, version }) {
    const saved = savedBy(scene, { configuration: name });
    if (!saved)
      scene.world.configurations.push({ id, name, owner: scene.actor.id, content, version, previous: 1, zones: [] });
    else if (!isDeepStrictEqual(content, saved.content))
      Object.assign(saved, { content, version, previous: saved.version });
  },
};

export const deleteConfiguration = {
  weight: 2,
  choose: anyVersionOfOne,
  request: (input) => ['DELETE', ownPath(input), undefined, condition(input)],
  *refusals(scene, input) {
    const saved = savedBy(scene, input);
    if (!saved) yield 'not-found: configuration';
    else if (input.version !== undefined && input.version !== saved.version) yield 'version-mismatch';
  },
  apply: (scene, input) => remove(scene.world, 'configurations', savedBy(scene, input)),
};

function attachment(weight, method, change) {
  return {
    weight,
    choose: (pick, scene) => ({ ...pick.zone(), configuration: anyConfiguration(pick, scene) }),
    request: (input) => [method, zonePath(input) + path`/configurations/${input.configuration}`],
    *refusals({ world, actor }, input) {
      yield* needs(world, actor, 'VIEW_ZONE');
      if (!seesZone(world, actor, zoneOf(world, input))) return yield 'not-found: zone';
      if (!savedBy({ world, actor }, input)) yield 'not-found: configuration';
    },
    apply(scene, input) {
      const saved = savedBy(scene, input);
      saved.zones = change(saved.zones, zoneOf(scene.world, input).id);
    },
  };
}

export const attachConfiguration = attachment(3, 'PUT', (zones, id) => [...new Set([...zones, id])]);
export const detachConfiguration = attachment(2, 'DELETE', (zones, id) => zones.filter((other) => other !== id));
