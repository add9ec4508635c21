import type { Cli } from '../cli.js';
import { startProgress } from '../terminal/progress.js';

export type Report = (done: number, total: number) => void;

export async function withProgress<Result>(
  cli: Cli,
  label: string,
  work: (report: Report) => Promise<Result>,
): Promise<Result> {
  const progress = await startProgress(cli.surroundings.stderr, label, 'events');
  try {
    return await work((done, total) => progress.update(done, total));
  } finally {
    progress.stop();
  }
}
