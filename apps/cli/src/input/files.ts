import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { Surroundings } from '../terminal/surroundings.js';
import { isRecord } from './json.js';

const CAUSES = new Map<unknown, string>([
  ['ENOENT', 'there is no such file'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
]);

/** The bytes of a file, or of standard input for `-`. */
export async function readInput({ stdin }: Surroundings, file: string): Promise<Buffer> {
  try {
    return await (file === '-' ? buffer(stdin) : readFile(file));
  } catch (error) {
    const cause = isRecord(error) ? CAUSES.get(error.code) : undefined;
    throw cause ? new Error(`Cannot read ${file}: ${cause}.`, { cause: error }) : error;
  }
}

export async function readJson(surroundings: Surroundings, file: string): Promise<unknown> {
  const text = new TextDecoder().decode(await readInput(surroundings, file));
  try {
    return JSON.parse(text);
  } catch (error) {
    const why = error instanceof Error ? `: ${error.message}` : '';
    throw new Error(`${file === '-' ? 'Standard input' : file} is not JSON${why}.`, { cause: error });
  }
}
