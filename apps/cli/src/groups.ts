import type { Command } from 'commander';
import { checkCommand } from './access/check.js';
import { auditGroup } from './audit/audit.js';
import { backupCommands } from './audit/backup.js';
import type { Cli } from './cli.js';
import { collectorGroup } from './collectors/collector.js';
import { completionCommand } from './completion/completion.js';
import { configurationGroup } from './configurations/configuration.js';
import { cefGroup } from './deliveries/cef.js';
import { webhookGroup } from './deliveries/webhook.js';
import { demoCommand } from './demo/demo.js';
import { eventsGroup } from './events/events.js';
import { keyGroup } from './keys/key.js';
import { operationGroup } from './operations/operation.js';
import { organizationGroup } from './organizations/organization.js';
import { recoverCommand } from './recover.js';
import { remoteSystemGroup } from './remote-systems/remote-system.js';
import { roleGroup } from './roles/role.js';
import { serveCommand } from './serve.js';
import { loginCommand } from './sign-in/login.js';
import { logoutCommand } from './sign-in/logout.js';
import { rightsCommand } from './sign-in/rights.js';
import { whoamiCommand } from './sign-in/whoami.js';
import { systemGroup } from './system/system.js';
import { exportGroup } from './transfer/export.js';
import { importCommand } from './transfer/import.js';
import { userGroup } from './users/user.js';
import { zoneGroup } from './zones/zone.js';

/**
 * Each adds one or more commands, in the order of the help. All are loaded on every run, so anything heavy, the server
 * above all, is imported inside the action that needs it.
 */
export const GROUPS: readonly ((program: Command, cli: Cli) => void)[] = [
  loginCommand,
  logoutCommand,
  whoamiCommand,
  rightsCommand,
  checkCommand,
  userGroup,
  organizationGroup,
  zoneGroup,
  collectorGroup,
  remoteSystemGroup,
  roleGroup,
  operationGroup,
  keyGroup,
  configurationGroup,
  importCommand,
  exportGroup,
  auditGroup,
  backupCommands,
  eventsGroup,
  webhookGroup,
  cefGroup,
  systemGroup,
  serveCommand,
  recoverCommand,
  demoCommand,
  completionCommand,
];
