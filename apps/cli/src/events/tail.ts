import type { Cli } from '../cli.js';
import { printable } from '../terminal/text.js';
import { eventLine } from './event-text.js';
import type { FeedFlags } from './selection.js';

export async function tail(cli: Cli, { limit = Infinity, ...selection }: FeedFlags): Promise<void> {
  // Asked first, so that a wrong URL is an error and not an endless wait.
  const { head, log } = await cli.client.events.page({ log: selection.log, limit: 1 });
  const after = selection.after ?? head;
  cli.output.note(`Following log ${log} after revision ${after}.`);
  const onRetry = ({ message }: Error): void => cli.output.note(`${message} Trying again.`);

  let left = limit;
  for await (const { events } of cli.client.subscribe({ ...selection, after, log, onRetry })) {
    const lines = events.slice(0, left).map((event) => (cli.options.json ? JSON.stringify(event) : eventLine(event)));
    left -= lines.length;
    if (lines.length > 0 && !(await written(cli, lines))) return;
    if (left === 0) return;
  }
}

/** Waits for a slow reader. False once it has left, as `head` does. */
function written({ surroundings }: Cli, lines: readonly string[]): Promise<boolean> {
  const text = lines.map((line) => `${printable(line)}\n`).join('');
  return new Promise((resolve) => surroundings.stdout.write(text, (error) => resolve(!error)));
}
