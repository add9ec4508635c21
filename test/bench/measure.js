import { setTimeout } from 'node:timers/promises';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const whole = (number) => Math.round(number).toLocaleString('en');

export async function until(condition, patienceMs = 60_000) {
  const deadline = performance.now() + patienceMs;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
    await setTimeout(50);
  }
}

export async function secondsOf(work) {
  const startedAt = performance.now();
  await work();
  return (performance.now() - startedAt) / 1000;
}

/** Runs the contenders in turns, after a round to warm up. Gives each one's results, round by round. */
export async function inTurns(rounds, contenders) {
  const runs = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(contenders)) {
      const result = await run();
      if (round > 0) runs[name].push(result);
    }
  }
  return Object.fromEntries(
    Object.entries(runs).map(([name, results]) => {
      const [rates, p99] = ['rate', 'p99'].map((figure) => results.map((result) => result[figure]));
      const spread = `${whole(Math.min(...rates))} to ${whole(Math.max(...rates))}`;
      figure(
        name,
        `${whole(median(rates))} a second (${spread})${p99[0] ? `, 99th percentile ${median(p99).toFixed(1)} ms` : ''}`,
      );
      return [name, results];
    }),
  );
}

/** The median of the rounds' ratios, so that a machine whose speed drifts affects both sides alike. */
export function ratio(ours, theirs, measure = 'rate') {
  return median(ours.map((result, round) => result[measure] / theirs[round][measure]));
}

export function figure(name, text) {
  console.log(`  ${name.padEnd(58)} ${text}`);
}

/** A miss fails the run, once everything has been measured. */
export function target(name, value, { atLeast = -Infinity, atMost = Infinity }) {
  const isMet = value >= atLeast && value <= atMost;
  const bound = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`;
  console.log(`${isMet ? '✓' : '✗'} ${name.padEnd(58)} ${value.toFixed(2)} (${bound})`);
  if (!isMet) process.exitCode = 1;
}
