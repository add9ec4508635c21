import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { messageOf } from '#domain';
import { MAX_APPEND_BYTES } from '#event-log';
import type { Progress } from './inspection.js';

/** Well above the largest event, with its quotes escaped. */
const MAX_LINE = 4 * MAX_APPEND_BYTES;

/**
 * A file's lines, in flat memory: one that is too long comes in pieces. Not `readline`, which in later versions of Node
 * also splits at U+2028, a character that JSON leaves as it is.
 */
export async function* linesIn(path: string, onBytes?: Progress): AsyncGenerator<string> {
  let rest = '';
  try {
    const file = await stat(path);
    // A restore reads it twice, which a pipe does not allow.
    if (!file.isFile()) throw new Error('it is not a file');
    const input = createReadStream(path, 'utf8');
    for await (const chunk of input) {
      const lines = (rest + String(chunk)).split('\n');
      rest = lines.pop() ?? '';
      yield* lines;
      if (rest.length > MAX_LINE) {
        yield rest;
        rest = '';
      }
      onBytes?.(input.bytesRead, file.size);
    }
  } catch (error) {
    const why = messageOf(error).startsWith('ENOENT') ? 'there is no such file' : messageOf(error);
    throw new Error(`Cannot read ${path}: ${why}.`, { cause: error });
  }
  if (rest !== '') yield rest;
}
