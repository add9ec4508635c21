import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { Cli, type GlobalOptions } from './cli.js';
import { dryRunOption, fullName, withExamples } from './define.js';
import { GROUPS } from './groups.js';
import { isRecord } from './input/json.js';
import { wholeNumber } from './input/options.js';
import type { Surroundings } from './terminal/surroundings.js';

const EXAMPLES = [
  'demo',
  'login admin',
  'user create ada --organization Organization1 --role Viewer',
  'check ada VIEW_ZONE Organization1/Zone1',
];

export function buildProgram(surroundings: Surroundings): { program: Command; cli: Cli } {
  const { stdout } = surroundings;
  const program = new Command('zonewarden')
    .description('Access control for users, organizations and zones.')
    .option('--url <url>', "the server (default: ZONEWARDEN_URL, or the last login's)")
    .option('--json', 'print JSON, for scripts')
    .option('-y, --yes', 'do not ask for confirmation')
    .option('--timeout <seconds>', 'how long to wait for each answer (default: 30)', wholeNumber(1, 86_400))
    .addOption(dryRunOption().hideHelp())
    .version(packageVersion(), '-V, --version', 'print the version')
    .helpOption('-h, --help', 'show help')
    .helpCommand('help [command]', 'Show help for a command')
    .configureHelp({ showGlobalOptions: true, subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      // Only the help of a group that is named alone comes here. `run` prints the errors.
      writeErr: (text) => stdout.write(text),
      outputError: () => undefined,
    })
    .hook('preAction', passOnDryRun);
  const cli = new Cli(surroundings, () => program.opts<GlobalOptions>());
  for (const addGroup of GROUPS) addGroup(program, cli);
  throwUsageErrors(program);
  return { program: withExamples(program, EXAMPLES), cli };
}

function packageVersion(): string {
  const manifest: unknown = createRequire(import.meta.url)('#package');
  return isRecord(manifest) ? String(manifest.version) : 'unknown';
}

/** The root parses `--dry-run`, so that it can stand anywhere. Only a command that declares it may run with it. */
function passOnDryRun(program: Command, command: Command): void {
  if (!program.opts<GlobalOptions>().dryRun) return;
  if (!command.options.some(({ long }) => long === '--dry-run')) {
    throw new Error(`"${fullName(command)}" has no --dry-run. Nothing was done.`);
  }
  command.setOptionValue('dryRun', true);
}

function throwUsageErrors(command: Command): void {
  command.exitOverride(({ exitCode, code, message }) => {
    const complaint = message.replace(/^error: (.)/, (_match, first: string) => first.toUpperCase());
    const sentence = /[.)]$/.test(complaint) ? complaint : `${complaint}.`;
    throw new CommanderError(exitCode, code, `${sentence} See "${fullName(command)} --help".`);
  });
  command.commands.forEach(throwUsageErrors);
}
