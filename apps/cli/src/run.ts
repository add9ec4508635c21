import { CommanderError } from 'commander';
import { errorLine } from './error-line.js';
import { buildProgram } from './program.js';
import type { Surroundings } from './terminal/surroundings.js';

export const ERROR_EXIT = 2;

/** Runs one command line, and gives its exit code. */
export async function run(args: readonly string[], surroundings: Surroundings): Promise<number> {
  const { program, cli } = buildProgram(surroundings);
  try {
    await program.parseAsync(args, { from: 'user' });
    return cli.exitCode;
  } catch (error) {
    const showedHelp = error instanceof CommanderError && (error.exitCode === 0 || error.code === 'commander.help');
    if (showedHelp) return 0;
    cli.output.note(`zonewarden: ${errorLine(error, cli)}`);
    return ERROR_EXIT;
  }
}
