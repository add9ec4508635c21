import { type Command, InvalidArgumentError, Option } from 'commander';

const UNIT_MS = new Map(Object.entries({ m: 60_000, h: 3_600_000, d: 86_400_000, w: 604_800_000 }));

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };
}

/** For an option that takes values separated by commas, and can be repeated. An empty text gives an empty list. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(',').map((value) => value.trim())].filter((value) => value !== '');
}

/** For an option that can be repeated, and whose values may hold commas. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** An empty text clears a field. */
export function orCleared(text: string | undefined): string | null | undefined {
  return text === '' ? null : text;
}

export function requireEdit(fields: object): void {
  if (!ifAny(fields)) throw new Error('Nothing to change. Give at least one option; --help lists them.');
}

function futureTime(text: string): string {
  const [, count, unit = ''] = /^(\d{1,5})([mhdw])$/.exec(text) ?? [];
  const unitMs = UNIT_MS.get(unit);
  if (unitMs) return new Date(Date.now() + Number(count) * unitMs).toISOString();
  if (/^\d{4}-\d\d-\d\d$/.test(text)) return `${text}T00:00:00Z`;
  if (/^\d{4}-\d\d-\d\dT/i.test(text)) return text;
  throw new InvalidArgumentError('Give a span such as 90m, 8h, 30d or 2w, a date, or an RFC 3339 time.');
}

export function expiresOption(whatEnds: string): Option {
  const description = `when ${whatEnds}: a span (90m, 8h, 30d, 2w), a date (00:00 UTC) or an RFC 3339 time`;
  return new Option('--expires <when>', description).argParser(futureTime);
}

export interface VersionFlag {
  readonly ifVersion?: number;
}

export function ifVersionOption(): Option {
  return new Option('--if-version <version>', 'refuse unless it still has this version').argParser(wholeNumber(0));
}

export function passwordStdinOption(description = 'read the password from standard input'): Option {
  return new Option('--password-stdin', description);
}

/** Like `commaList`, for values out of a fixed set. */
export function choicesOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices).argParser((text, earlier: string[] | undefined) => {
    const values = commaList(text, earlier);
    if (values.every((value) => choices.includes(value))) return values;
    throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
  });
}

/** Adds an option for each network list, named after it. */
export function withNetworkLists(command: Command, lists: readonly string[]): Command {
  for (const list of lists) {
    command.option(`--${list} <networks>`, `the whole ${list} list: addresses or CIDRs, with commas`, commaList);
  }
  return command;
}

/** The fields, unless none of them was given. */
export function ifAny<Fields extends object>(fields: Fields): Fields | undefined {
  return Object.values(fields).some((value) => value !== undefined) ? fields : undefined;
}
