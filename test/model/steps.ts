import fc from 'fast-check';
import { choices } from './choices.js';
import { COMMANDS } from './commands/index.js';
import { refusalAtTheDoor } from './commands/refusals.js';
import { byId, find } from './world.js';

const CANDIDATES = 40;
const WEIGHTS = { ...COMMANDS, passTime: { weight: 8 } };

export const anySeed = fc.noShrink(fc.noBias(fc.nat()));

const KINDS = Object.keys(WEIGHTS);
const anyKind = fc.noBias(fc.constantFrom(...KINDS.flatMap((kind) => Array(WEIGHTS[kind].weight).fill(kind))));

/**
 * Each kind once and `more` by weight, shuffled. A step is a kind of command or `passTime`, and the seed from which its
 * actors and inputs are chosen once the world is known. Shrinking drops steps.
 */
export const anySteps = (more) =>
  fc
    .tuple(
      ...[...KINDS.map((kind) => fc.constant(kind)), ...Array(more).fill(anyKind)].map((kind) =>
        fc.option(fc.record({ kind, seed: anySeed }), { freq: 1000 }),
      ),
    )
    .map((steps) => steps.filter(Boolean).sort((a, b) => a.seed - b.seed));

const sceneOf = (world, credential) => ({ world, credential, actor: byId(world.users, credential?.user) });

const isDisabled = (world, kind) =>
  find(world.operations, `zonewarden.${COMMANDS[kind].route ?? kind}`)?.permission === 'NO_ACCESS';

/** A command by the holder of `credential`, with the rules that the model says stand against it. */
export function attemptOf(world, kind, credential, input) {
  const command = COMMANDS[kind];
  const scene = sceneOf(world, command.anonymous ? undefined : credential);
  const barriers = [
    scene.credential && refusalAtTheDoor(world, credential, command),
    isDisabled(world, kind) && 'operation-disabled',
  ].filter(Boolean);
  const atTheDoor = barriers.length > 0;
  const refusals = atTheDoor ? barriers : [...new Set(command.refusals(scene, input))];
  return { kind, scene, input, refusals, atTheDoor };
}

function candidates(world, pick, kind) {
  const working = world.credentials.filter((credential) => !refusalAtTheDoor(world, credential));
  const users = [...new Set(working.map(({ user }) => user))];
  return Array.from({ length: CANDIDATES }, () => {
    const user = pick.oneOf(users);
    const credential = pick.oneOf(pick.chance(0.85) ? working.filter((it) => it.user === user) : world.credentials);
    return attemptOf(world, kind, credential, COMMANDS[kind].choose(pick, sceneOf(world, credential)));
  });
}

function changesSomething({ kind, scene, input }) {
  const copy = structuredClone(scene);
  COMMANDS[kind].apply(copy, input, {});
  return COMMANDS[kind].alwaysRecords || JSON.stringify(copy.world) !== JSON.stringify(scene.world);
}

/**
 * Plain chance would spend a run on superusers' commands and on requests that are wrong in several ways, which prove
 * little. So a step draws many attempts. It keeps any one that is refused; those, of other kinds too, against which
 * only one rule stands that the run has not `tried` yet; and last one that succeeds, mostly a limited actor's change.
 */
export function attemptsOf(world, { kind, seed }, tried) {
  const pick = choices(world, seed);
  const own = candidates(world, pick, kind);
  const kinds = Object.keys(COMMANDS);
  const otherKinds = [
    ...Array.from({ length: 3 }, () => pick.oneOf(kinds)),
    ...kinds.filter((it) => isDisabled(world, it)),
  ];
  const others = otherKinds.flatMap((other) => candidates(world, pick, other));

  const attempts = [own.find(({ refusals, atTheDoor }) => refusals.length > 0 && !atTheDoor)];
  for (const attempt of [...own, ...others]) {
    const rule = `${attempt.kind}: ${attempt.refusals[0]}`;
    if (attempt.refusals.length !== 1 || tried.has(rule)) continue;
    tried.add(rule);
    attempts.push(attempt);
  }
  const accepted = own.filter(({ refusals }) => refusals.length === 0);
  const preferred = pick.chance(0.7) ? accepted.filter(({ scene }) => !scene.actor?.superuser) : [];
  attempts.push((pick.chance(0.85) && [...preferred, ...accepted].find(changesSomething)) || accepted[0]);
  return attempts.filter(Boolean);
}
