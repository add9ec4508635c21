import { Argument, type Command } from 'commander';
import type { Cli } from '../cli.js';
import { define } from '../define.js';
import { fishScript } from './fish.js';
import { bashScript, zshScript } from './posix.js';
import { stopsOf } from './tree.js';

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

export function completionCommand(program: Command, cli: Cli): void {
  define(
    program,
    'completion',
    'Print a completion script for a shell',
    'source <(zonewarden completion bash)   # in ~/.bashrc',
    'source <(zonewarden completion zsh)    # in ~/.zshrc, after compinit',
    'completion fish > ~/.config/fish/completions/zonewarden.fish',
  )
    .addArgument(new Argument('<shell>', 'the shell').choices(Object.keys(SCRIPTS)))
    .action((shell: keyof typeof SCRIPTS) => {
      cli.surroundings.stdout.write(SCRIPTS[shell](stopsOf(program)));
    });
}
