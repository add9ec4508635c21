import type { Command } from 'commander';

export interface Offer {
  readonly word: string;
  readonly summary: string;
}

/** What can follow one command. Paths read `/user/list`, and the root's is empty. */
export interface Stop {
  readonly path: string;
  /** The paths that lead here, aliases included. */
  readonly spellings: readonly string[];
  readonly words: readonly Offer[];
  readonly flags: readonly Offer[];
  /** The flags that take a value, with its choices if they are known. */
  readonly valued: readonly { readonly flag: string; readonly choices: readonly string[] }[];
}

export function stopsOf(command: Command, path = '', spellings: readonly string[] = []): Stop[] {
  const help = command.createHelp();
  const options = [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)];
  const children = help.visibleCommands(command).filter((child) => command.commands.includes(child));
  const choices = command.registeredArguments.flatMap((argument) => argument.argChoices ?? []);
  const stop: Stop = {
    path,
    spellings,
    words: [
      ...children.map((child) => ({ word: child.name(), summary: child.description() })),
      ...choices.map((word) => ({ word, summary: word })),
    ],
    flags: options.flatMap(({ long, description }) => (long ? [{ word: long, summary: description }] : [])),
    valued: options
      .filter(({ required }) => required)
      .flatMap(({ long, short, argChoices = [] }) =>
        [long, short].flatMap((flag) => (flag ? [{ flag, choices: argChoices }] : [])),
      ),
  };
  const below = children.flatMap((child) => {
    const names = [child.name(), ...child.aliases()].map((name) => `${path}/${name}`);
    return stopsOf(child, `${path}/${child.name()}`, names);
  });
  return [stop, ...below];
}
