import type { Command } from 'commander';
import type { AuditEntry } from '#client';
import type { Cli } from '../cli.js';
import { defineChange } from '../define.js';

export function addErase(user: Command, cli: Cli): void {
  defineChange(
    user,
    'erase',
    "Make a deleted user's personal data unreadable, for good",
    'user erase ada',
    'user erase id:<id> --yes',
  )
    .argument('<user>', 'id:<id>; a name erases nobody, and shows the ids of those who were deleted under it')
    .action(async (reference: string) => {
      const deletions = await cli.client.audit.list({ user: reference, type: ['UserDeleted'] }).toArray();
      if (!reference.startsWith('id:') && deletions.length > 0) {
        const choices = deletions.map(choiceOf).join(', ');
        throw new Error(`Give the id, since a name can be used again. Deleted as "${reference}": ${choices}.`);
      }
      const username = deletions[0]?.data.username;
      const who = typeof username === 'string' ? `${username} (${reference})` : reference;
      await cli.change({
        confirm: `Erase the personal data of ${who}? This cannot be undone.`,
        send: (options) => cli.client.users.erase(reference, options),
        done: `Erased ${who}. The username stays in the audit trail, and older backups still hold the rest.`,
      });
    });
}

function choiceOf({ data, time }: AuditEntry): string {
  return `id:${String(data.userId)} (at ${time})`;
}
