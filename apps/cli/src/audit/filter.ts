import type { Command } from 'commander';
import { commaList } from '../input/options.js';
import { sinceOption, untilOption } from './moments.js';

/** Adds an option for each field of an `AuditFilter`. */
export function withFilter(command: Command): Command {
  return command
    .option('--actor <user>', 'only what this user did')
    .option('--user <user>', 'only what is about this user')
    .option('--organization <organization>', 'only what affects this organization')
    .option('--zone <zone>', 'only what is about this zone: Organization/Zone, or id:<id>')
    .option('--type <types>', 'only these event types, such as RoleGranted, with commas', commaList)
    .addOption(sinceOption())
    .addOption(untilOption());
}
