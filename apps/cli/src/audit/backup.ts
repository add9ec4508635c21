import { join } from 'node:path';
import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { counted } from '../terminal/text.js';
import { addRestore } from './restore.js';
import { claimFile } from './target-file.js';
import { withProgress } from './with-progress.js';

export function backupCommands(program: Command, cli: Cli): void {
  define(
    program,
    'backup <file>',
    "Copy the log to a file, also while serving, with the server's ZONEWARDEN_… settings",
    'backup zonewarden.backup',
    'ZONEWARDEN_DATA_DIR=/var/lib/zonewarden zonewarden backup /backups/monday.backup --yes',
  ).action(async (file: string) => {
    if (file === '-') throw new Error('A backup is written to a file, not to standard output. Name one.');
    const { backUp, readSettings } = await import('#server');
    const settings = readSettings(cli.surroundings.env);
    await claimFile(cli, file);
    const { head, events } = await withProgress(cli, 'Backing up', (report) => backUp(settings, file, report));
    cli.output.result({ file, head, events }, [`Backed up ${counted(events, 'event')} to ${file}.`, `Head: ${head}`]);
    const secret = settings.secret === undefined ? join(settings.dataDir, 'secret') : 'ZONEWARDEN_SECRET';
    cli.output.note(`The secret is not in the backup, and a restore needs it. Keep a copy of ${secret} apart from it.`);
  });

  addRestore(program, cli);
}
