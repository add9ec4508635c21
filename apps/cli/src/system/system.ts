import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { addRebuild } from './rebuild.js';

export function systemGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'system',
    'Watch the server, and rebuild its read models',
    'system status',
    'system rebuild',
  );

  define(
    group,
    'status',
    'Say whether the server can answer; needs no sign-in',
    'system status',
    'system status --live',
  )
    .option('--live', 'ask only whether its process runs')
    .action(async ({ live }: { live?: boolean }) => {
      const { system, url } = cli.connection.anonymous;
      const health = await (live ? system.live() : system.ready());
      cli.output.result({ url, ...health }, `${url} is ${live ? 'running' : 'ready'}.`);
    });

  define(group, 'metrics', "Print the metrics, in Prometheus's format", 'system metrics | grep zonewarden_').action(
    async () => {
      const text = await cli.client.system.metrics();
      cli.output.result({ text }, text.trimEnd().split('\n'));
    },
  );

  addRebuild(group, cli);
}
