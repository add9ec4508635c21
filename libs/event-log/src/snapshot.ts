import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { DirectoryState, type Row, type Rows, StoreUnusable, TABLE_NAMES, type TableName } from '#domain';
import type { History } from './history.js';
import { type Head, Replica } from './replica.js';

// A snapshot is a file of sealed lines: a header, slices of rows, and an end mark. Each line is bound to its number and
// to the head, so that none can be changed, dropped, moved or taken from another snapshot.

/** Raise it whenever rows change shape. A snapshot of another format is passed over. */
const FORMAT = 1;
const SLICE_CHARACTERS = 128 * 1024;
const END = 'end';
/** Users refer to organizations, and other rows to both. */
const ORDER = [...new Set<TableName>(['organizations', 'users', ...TABLE_NAMES])];

interface Header {
  readonly format: number;
  readonly head: Head;
}

interface Slice {
  readonly table: TableName;
  readonly rows: Rows[TableName][];
}

function purposeOf(head: Head, line: number): string {
  return `snapshot at ${head.mac}, line ${line}`;
}

function* slicesOf({ table, rows }: Slice): Generator<string> {
  let texts: string[] = [];
  let size = 0;
  for (const [index, row] of rows.entries()) {
    const text = JSON.stringify(row);
    texts.push(text);
    size += text.length;
    if (size < SLICE_CHARACTERS && index < rows.length - 1) continue;
    yield `{"table":"${table}","rows":[${texts.join()}]}`;
    texts = [];
    size = 0;
  }
}

/**
 * Rows are immutable, so they are listed at once and then written a slice at a time while the server goes on.
 * It replaces the one before only once `approve` has resolved.
 */
export async function writeSnapshot(
  path: string,
  { state, head, history: { keyring } }: Replica,
  approve?: () => Promise<void>,
): Promise<void> {
  const tables = ORDER.map((table) => ({ table, rows: state.all(table) }));
  function* lines(): Generator<string> {
    yield `${keyring.seal('snapshot', JSON.stringify({ format: FORMAT, head } satisfies Header))}\n`;
    let line = 0;
    for (const table of tables) {
      for (const slice of slicesOf(table)) yield `${keyring.seal(purposeOf(head, line++), slice)}\n`;
    }
    yield `${keyring.seal(purposeOf(head, line), END)}\n`;
  }

  const draft = `${path}.${randomUUID()}.tmp`;
  try {
    await writeFile(draft, lines(), { mode: 0o600 });
    await approve?.();
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Removes what crashes left of unfinished snapshots. Each can be as large as a whole one. */
export async function removeSnapshotDrafts(path: string): Promise<void> {
  const folder = dirname(path);
  for (const name of await readdir(folder)) {
    if (name.startsWith(`${basename(path)}.`) && name.endsWith('.tmp')) await rm(join(folder, name), { force: true });
  }
}

/** Throws unless the file is whole and belongs to this log's history. */
export async function readSnapshot(path: string, history: History): Promise<Replica> {
  const state = new DirectoryState();
  const input = createReadStream(path, { highWaterMark: 1024 * 1024 });
  try {
    let head: Head | undefined;
    let line = 0;
    for await (const sealed of linesOf(input)) {
      if (!head) {
        head = await readHeader(sealed, history);
        continue;
      }
      const text = history.keyring.open(purposeOf(head, line++), sealed);
      if (text === END) return new Replica(history, state, head);
      const { table, rows } = JSON.parse(text) as Slice;
      for (const row of rows) state.put(table, withSharedIds(state, row));
    }
    throw new StoreUnusable('It is cut off.');
  } finally {
    input.destroy();
  }
}

async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let begun = '';
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(0x0a, start)) >= 0; start = end + 1) {
      yield begun + chunk.toString('latin1', start, end);
      begun = '';
    }
    begun += chunk.toString('latin1', start);
  }
}

/** Parsing gives each row its own copy of the ids that it refers to. */
function withSharedIds<R extends Row>(
  state: DirectoryState,
  row: R & { userId?: string; organizationId?: string | null; homeId?: string | null },
): R {
  if (row.userId) row.userId = state.get('users', row.userId)?.id ?? row.userId;
  if (row.organizationId) row.organizationId = state.get('organizations', row.organizationId)?.id ?? row.organizationId;
  if (row.homeId) row.homeId = state.get('organizations', row.homeId)?.id ?? row.homeId;
  return row;
}

async function readHeader(sealed: string, history: History): Promise<Head> {
  const { format, head } = JSON.parse(history.keyring.open('snapshot', sealed)) as Header;
  if (format !== FORMAT) throw new StoreUnusable(`It has format ${format}.`);
  if (!(await history.contains(head))) throw new StoreUnusable('It is from a history that the log does not hold.');
  return head;
}
