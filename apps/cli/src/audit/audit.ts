import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { addDiff } from './diff.js';
import { addExport } from './export.js';
import { addList } from './list.js';
import { addReplay } from './replay.js';
import { addReview } from './review.js';
import { addVerify } from './verify.js';

export function auditGroup(program: Command, cli: Cli): void {
  const group = define(
    program,
    'audit',
    'See who did what, review access, and prove the history intact',
    'audit list --user ada',
    'audit diff 30d',
    'audit verify',
  );
  addList(group, cli);
  addExport(group, cli);
  addDiff(group, cli);
  addReplay(group, cli);
  addReview(group, cli);
  addVerify(group, cli);
}
