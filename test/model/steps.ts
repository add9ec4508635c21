import fc from 'fast-check';
import { choices } from './choices.js';
import { COMMANDS } from './commands/index.js';
import { refusalAtTheDoor } from './commands/refusals.js';
import { byId } from './world.js';

const CANDIDATES = 40;

export const anySeed = fc.noShrink(fc.noBias(fc.nat()));

/** A kind of command, and the seed from which its actors and inputs are chosen once the world is known. */
export const anyStep = fc.record({
  kind: fc.noBias(fc.constantFrom(...Object.keys(COMMANDS).flatMap((kind) => Array(COMMANDS[kind].weight).fill(kind)))),
  seed: anySeed,
});

const sceneOf = (world, credential) => ({ world, credential, actor: byId(world.users, credential?.user) });

/** A command by the holder of `credential`, with the rules that the model says stand against it. */
export function attemptOf(world, kind, credential, input) {
  const command = COMMANDS[kind];
  const scene = sceneOf(world, command.anonymous ? undefined : credential);
  const atTheDoor = scene.credential && refusalAtTheDoor(world, credential, command);
  const refusals = atTheDoor ? [atTheDoor] : [...new Set(command.refusals(scene, input))];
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
  const others = Array.from({ length: 3 }, () => candidates(world, pick, pick.oneOf(Object.keys(COMMANDS)))).flat();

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
