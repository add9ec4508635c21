import fc from 'fast-check';
import { COMMANDS } from './commands/index.js';
import { comparePast } from './past.js';
import { compareRecoveries, restartFromSnapshot, SECRET } from './recovery.js';
import { startRun } from './run.js';
import { anySeed, anySteps } from './steps.js';

// To search further: MODEL_SEED=7 MODEL_RUNS=50 npx jest test/model
// With MODEL_SHRINK=1 a failing run is cut down to the steps that matter, which takes minutes.
const seed = Number(process.env.MODEL_SEED ?? 1);
const numRuns = Number(process.env.MODEL_RUNS ?? (globalThis.CLUSTERED ? 1 : 3));
const shrinks = process.env.MODEL_SHRINK === '1';
const WEIGHTED_STEPS = globalThis.CLUSTERED ? 0 : 25;
const TIMEOUT = shrinks ? 3_600_000 : numRuns * 120_000;

const CODES = [
  ...['unauthenticated', 'invalid-credentials', 'password-change-required', 'console-not-allowed', 'cli-only'],
  ...['forbidden', 'not-found', 'name-taken', 'last-superuser'],
  ...['default-zone', 'default-organization', 'organization-not-empty'],
  ...['in-use', 'operation-disabled', 'version-required', 'version-mismatch'],
];

// A refusal counts here when it was the only one against a command.
const SITUATIONS = [
  'forbidden: extends their own grant',
  'forbidden: for longer than the actor holds it',
  'forbidden: the target holds it for longer',
  'forbidden: the mover would gain in the zone',
  'forbidden: loosens or changes a built-in one',
  'forbidden: there would be no way back',
  ...['a grant ended', 'impact in a zone', 'impact in an organization', 'impact everywhere', 'impact hidden'],
];

async function takeSteps(openingSeed, steps, seen) {
  const run = await startRun({ ZONEWARDEN_SECRET: SECRET, ZONEWARDEN_SNAPSHOT_EVERY: '50' }, seen);
  try {
    await run.open(openingSeed);
    const half = Math.floor(steps.length / 2);
    for (const step of steps.slice(0, half)) await run.step(step);
    await restartFromSnapshot(run);
    for (const step of steps.slice(half)) await run.step(step);
    await comparePast(run, openingSeed);
    await compareRecoveries(run);
  } catch (error) {
    error.message = `${error.message}\n\nAfter these commands:\n${run.transcript.join('\n')}`;
    throw error;
  } finally {
    await run.service.stop();
  }
}

it(
  'agrees with a naive model under random commands by random actors',
  async () => {
    const seen = new Set();
    const property = fc.asyncProperty(anySeed, anySteps(WEIGHTED_STEPS), (opening, steps) =>
      takeSteps(opening, steps, seen),
    );
    const { failed, errorInstance } = await fc.check(property, { seed, numRuns, endOnFailure: !shrinks });
    if (failed) throw errorInstance;
    // One short run cannot meet everything.
    if (globalThis.CLUSTERED) return;

    const kinds = Object.keys(COMMANDS).flatMap((kind) => [`${kind} accepted`, `${kind} refused`]);
    expect({ neverSeen: [...kinds, ...CODES, ...SITUATIONS].filter((outcome) => !seen.has(outcome)) }).toEqual({
      neverSeen: [],
    });
  },
  TIMEOUT,
);
