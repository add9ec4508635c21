import { readFileSync } from 'node:fs';
import { messageOf } from '#domain';

/** Reads settings from ZONEWARDEN_… variables. An empty one counts as unset, and a bad one stops the start. */
export class Environment {
  constructor(private readonly variables: Readonly<Record<string, string | undefined>>) {}

  text(name: string): string | undefined {
    const value = this.variables[`ZONEWARDEN_${name}`];
    return value === '' ? undefined : value;
  }

  integer<Fallback>(name: string, fallback: Fallback, min: number, max: number): number | Fallback {
    const text = this.text(name);
    if (text === undefined) return fallback;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw badSetting(name, `must be a whole number from ${min} to ${max}`);
  }

  choice<T extends string>(name: string, fallback: T, choices: readonly T[]): T {
    const text = this.text(name) ?? fallback;
    const chosen = choices.find((choice) => choice === text);
    if (chosen === undefined) throw badSetting(name, `must be one of ${choices.join(', ')}`);
    return chosen;
  }

  file(name: string): string | undefined {
    const path = this.text(name);
    try {
      return path === undefined ? undefined : readFileSync(path, 'utf8');
    } catch (error) {
      throw badSetting(name, `must name a readable file (${messageOf(error)})`);
    }
  }

  /** From the variable, or from the file that its `_FILE` form names, less a byte-order mark and the last line end. */
  secret(name: string): string | undefined {
    const direct = this.text(name);
    const filed = this.file(`${name}_FILE`)?.replace(/^\uFEFF|\r?\n$/g, '');
    if (direct !== undefined && filed !== undefined)
      throw badSetting(name, 'and its _FILE form are both set. Keep one');
    return direct ?? filed;
  }
}

export function badSetting(name: string, complaint: string): Error {
  return new Error(`ZONEWARDEN_${name} ${complaint}.`);
}
