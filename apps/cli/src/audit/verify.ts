import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { counted } from '../terminal/text.js';
import { withProgress } from './with-progress.js';

const DAMAGED_EXIT = 1;

export function addVerify(audit: Command, cli: Cli): void {
  define(
    audit,
    'verify',
    "Check the log's chain in the stores, with the server's ZONEWARDEN_… settings: exits 1 if it is damaged",
    'audit verify',
    'audit verify --expect "$EARLIER_HEAD"',
  )
    .option('--expect <head>', 'a head that was printed earlier, which the log must still hold')
    .action(async ({ expect }: { expect?: string }) => {
      const { readSettings, verify } = await import('#server');
      const settings = readSettings(cli.surroundings.env);
      const verdict = await withProgress(cli, 'Verifying', (report) => verify(settings, expect, report));
      if (!verdict.intact) cli.exitCode = DAMAGED_EXIT;
      cli.output.result(
        verdict,
        verdict.intact
          ? [`The log is intact: ${counted(verdict.events, 'event')}.`, `Head: ${verdict.head}`]
          : verdict.detail,
      );
    });
}
