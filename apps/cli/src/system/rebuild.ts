import { setTimeout as pause } from 'node:timers/promises';
import type { Command } from 'commander';
import { isPreview, type RebuildStatus } from '#client';
import type { Cli } from '../cli.js';
import { define, defineChange } from '../define.js';
import { startProgress } from '../terminal/progress.js';

const POLL_MS = 250;

export function addRebuild(group: Command, cli: Cli): void {
  defineChange(group, 'rebuild', 'Rebuild the read models from the log, while checks go on', 'system rebuild')
    .option('--no-wait', 'start it, and return at once')
    .action(({ wait }: { wait: boolean }) =>
      cli.change({
        async send(options) {
          const started = await cli.client.system.rebuild(options);
          return isPreview(started) || !wait ? started : { ...started, ...(await follow(cli, started.revision)) };
        },
        done: wait
          ? 'Rebuilt the read models.'
          : 'Started the rebuild. "zonewarden system rebuild-status" shows how far it is.',
      }),
    );

  define(group, 'rebuild-status', "Show this server's latest rebuild", 'system rebuild-status').action(async () => {
    const status = await cli.client.system.rebuildStatus();
    const { state, startedAt, endedAt, rebuiltRevision } = status;
    await cli.output.details(status, {
      State: state,
      Started: startedAt,
      Ended: endedAt,
      'Rebuilt revision': rebuiltRevision,
    });
  });
}

async function follow(cli: Cli, head: number): Promise<RebuildStatus> {
  const progress = await startProgress(cli.surroundings.stderr, 'Rebuilding', 'events');
  // Revisions count from 0.
  const total = head + 1;
  try {
    progress.update(0, total);
    for (;;) {
      const status = await cli.client.system.rebuildStatus();
      const { state, rebuiltRevision = -1 } = status;
      if (state === 'failed') throw new Error("The rebuild failed. The server's log names the cause.");
      if (state === 'idle') throw new Error('The server knows of no rebuild: it restarted, or another one answered.');
      progress.update(state === 'done' ? total : Math.min(rebuiltRevision + 1, total), total);
      if (state === 'done') return status;
      await pause(POLL_MS);
    }
  } finally {
    progress.stop();
  }
}
