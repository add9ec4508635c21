import type { Command } from 'commander';
import { checkCommand } from './access/check.js';
import type { Cli } from './cli.js';
import { completionCommand } from './completion/completion.js';
import { serveCommand } from './serve.js';
import { loginCommand } from './sign-in/login.js';
import { logoutCommand } from './sign-in/logout.js';
import { whoamiCommand } from './sign-in/whoami.js';
import { userGroup } from './users/user.js';

/**
 * Each adds one or more commands, in the order of the help. All are loaded on every run, so anything heavy, the server
 * above all, is imported inside the action that needs it.
 */
export const GROUPS: readonly ((program: Command, cli: Cli) => void)[] = [
  loginCommand,
  logoutCommand,
  whoamiCommand,
  checkCommand,
  userGroup,
  serveCommand,
  completionCommand,
];
