import { randomUUID } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Cli } from '../cli.js';

/** Fails unless a file can take this name: it is free, or the person agrees to replace what has it. */
export async function claimFile(cli: Cli, file: string): Promise<void> {
  if (!existsSync(dirname(file))) throw new Error(`The folder ${dirname(file)} does not exist.`);
  if (!existsSync(file)) return;
  if (!statSync(file).isFile()) throw new Error(`${file} is not a file. Name one.`);
  await cli.confirm(`Overwrite ${file}?`);
}

/** The file has its name only once it is whole. */
export async function writeWhole(file: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  const draft = `${file}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, content, { mode: 0o600, flush: true });
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
