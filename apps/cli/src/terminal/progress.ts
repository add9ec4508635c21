import type { Screen } from './surroundings.js';
import { printable } from './text.js';

const PLAIN_STEPS = 10;

export interface Progress {
  update(done: number, total: number): void;
  /** Gives the line back. Call it on failure too. */
  stop(): void;
}

/** A bar on a terminal. Anywhere else, a plain line for each tenth of the work. */
export async function startProgress(stderr: Screen, label: string, unit: string): Promise<Progress> {
  if (!stderr.isTTY) return plainProgress(stderr, printable(label), unit);
  const { SingleBar, Presets } = (await import('cli-progress')).default;
  const format = `${printable(label)} {bar} {percentage}%  {value}/{total} ${unit}`;
  // With `linewrap`, the bar leaves the terminal's modes alone, so an interrupt has nothing to restore.
  const bar = new SingleBar({ stream: stderr, format, barsize: 24, linewrap: true }, Presets.shades_classic);
  let started = false;
  return {
    update(done, total) {
      if (!started) bar.start(total, done);
      started = true;
      bar.setTotal(total);
      bar.update(done);
    },
    stop: () => bar.stop(),
  };
}

function plainProgress(stderr: Screen, label: string, unit: string): Progress {
  let shownStep = -1;
  return {
    update(done, total) {
      const share = done >= total ? 1 : done / total;
      const step = Math.floor(share * PLAIN_STEPS);
      if (step <= shownStep) return;
      shownStep = step;
      stderr.write(`${label}: ${Math.floor(share * 100)}% (${done}/${total} ${unit})\n`);
    },
    stop: () => undefined,
  };
}
