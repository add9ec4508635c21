import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { defineChange } from '../define.js';
import { startProgress } from '../terminal/progress.js';
import { counted } from '../terminal/text.js';
import { withProgress } from './with-progress.js';

export function addRestore(program: Command, cli: Cli): void {
  defineChange(
    program,
    'restore <file>',
    "Fill empty stores from a backup, with the new server's ZONEWARDEN_… settings",
    'restore zonewarden.backup',
    'restore zonewarden.backup --secret-stdin < old-data/secret',
    'restore zonewarden.backup --dry-run',
  )
    .option('--secret-stdin', 'read the secret from standard input, unless ZONEWARDEN_SECRET or its _FILE form is set')
    .action((file: string, { secretStdin }: { secretStdin?: boolean }) => restoreFrom(cli, file, secretStdin));
}

async function restoreFrom(cli: Cli, file: string, secretStdin: boolean | undefined): Promise<void> {
  const { env, stderr } = cli.surroundings;
  const keepSecret = !env.ZONEWARDEN_SECRET && !env.ZONEWARDEN_SECRET_FILE;
  const asked = keepSecret ? { ZONEWARDEN_SECRET: await (secretStdin ? pipedSecret(cli) : typedSecret(cli)) } : {};
  const { readSettings, restore } = await import('#server');
  const { secret = '', ...settings } = readSettings({ ...env, ...asked });
  const dryRun = cli.options.dryRun === true;

  const checking = await startProgress(stderr, 'Checking', 'bytes');
  const { head, events } = await withProgress(cli, 'Restoring', (report) =>
    restore({ ...settings, secret }, file, {
      dryRun,
      keepSecret,
      onChecking: (done, total) => checking.update(done, total),
      onProgress(done, total) {
        checking.stop();
        report(done, total);
      },
    }),
  ).finally(() => checking.stop());

  const what = counted(events, 'event');
  const place = settings.cluster ? `the stream ${settings.cluster.stream}` : settings.dataDir;
  cli.output.result({ file, head, events, dryRun }, [
    dryRun ? `Dry run: ${file} is whole, with ${what}. No store was opened.` : `Restored ${what} into ${place}.`,
    `Head: ${head}`,
  ]);
  if (dryRun) return;
  cli.output.note(
    keepSecret && !settings.cluster
      ? `The secret is now in ${join(settings.dataDir, 'secret')}. Start the server with "zonewarden serve".`
      : 'Start the server with this secret as ZONEWARDEN_SECRET.',
  );
}

async function typedSecret({ prompts }: Cli): Promise<string> {
  if (prompts.canAsk) return prompts.password('The secret of the installation that was backed up:');
  throw new Error(
    'A restore needs the secret of the installation that was backed up. Set ZONEWARDEN_SECRET, or pipe it in with --secret-stdin.',
  );
}

async function pipedSecret({ surroundings: { stdin } }: Cli): Promise<string> {
  if (stdin.isTTY) throw new Error('--secret-stdin reads from a pipe or a file. Leave it out to get a hidden prompt.');
  const secret = (await text(stdin)).replace(/\r?\n$/, '');
  if (secret === '') throw new Error('--secret-stdin found no secret on standard input.');
  return secret;
}
