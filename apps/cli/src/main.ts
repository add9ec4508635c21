#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { messageOf } from '#domain';
import { serve } from './serve.js';

const ERROR_EXIT = 2;
const { version } = createRequire(import.meta.url)('#package') as { version: string };

const program = new Command('zonewarden')
  .description('Access control for users, organizations and zones.')
  .version(version)
  .exitOverride();

program.command('serve').description('Run the service. Its settings are ZONEWARDEN_… variables.').action(serve);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has printed its own errors.
  if (!(error instanceof CommanderError)) console.error(`zonewarden: ${messageOf(error).replace(/\s*\n\s*/g, ' ')}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : ERROR_EXIT;
}
