import type { Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { userFields } from '../users/user-fields.js';

export function whoamiCommand(program: Command, cli: Cli): void {
  define(program, 'whoami', 'Show who you are signed in as, and where', 'whoami').action(async () => {
    const { url } = cli.connection;
    const me = await cli.client.me.get();
    await cli.output.details({ ...me, url }, { Server: url, ...userFields(me) });
  });
}
