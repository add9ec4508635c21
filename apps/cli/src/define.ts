import { type Command, Option } from 'commander';

const ALIASES = new Map(Object.entries({ list: ['ls'], view: ['get', 'show'] }));

/** Adds a command, such as `delete <user>`. An example is what follows `zonewarden`, or a whole line that holds it. */
export function define(parent: Command, usage: string, summary: string, ...examples: string[]): Command {
  const command = parent.command(usage).description(summary);
  command.aliases(ALIASES.get(command.name()) ?? []);
  return examples.length > 0 ? withExamples(command, examples) : command;
}

/** Adds a command that takes `--dry-run`. Every other command refuses that option, so none can ignore it. */
export function defineChange(parent: Command, usage: string, summary: string, ...examples: string[]): Command {
  return define(parent, usage, summary, ...examples).addOption(dryRunOption());
}

export function dryRunOption(): Option {
  return new Option('--dry-run', 'show what would change, and change nothing');
}

export function withExamples(command: Command, examples: readonly string[]): Command {
  const lines = examples.map((line) => `  $ ${/(^|[ (])zonewarden /.test(line) ? line : `zonewarden ${line}`}`);
  return command.addHelpText('after', ['', 'Examples:', ...lines].join('\n'));
}

/** The command as it is typed, such as `zonewarden user list`. */
export function fullName(command: Command): string {
  return command.parent ? `${fullName(command.parent)} ${command.name()}` : command.name();
}
