import { parentPort } from 'node:worker_threads';
import { constructFromEvents, CORE_SCHEMA, mergeTag, parseEvents, YAMLException } from 'js-yaml';
import { type Outline, outlineOf } from './yaml-outline.js';

const MAX_DEPTH = 32;
const ENTRIES_A_PIECE = 50;

/** A document comes in pieces, one for each asking: taking in all of a large one would hold up the server. */
export type Piece =
  | { readonly type: 'field'; readonly name: string; readonly value: unknown; readonly line: number }
  | { readonly type: 'entries'; readonly name: string; readonly values: unknown[]; readonly outlines: Outline[] }
  | { readonly type: 'error'; readonly line: number; readonly detail: string }
  | { readonly type: 'end' };

function* piecesOf(text: string): Generator<Piece, void> {
  const events = parseEvents(text, { maxDepth: MAX_DEPTH });
  const outline = outlineOf(text, events);
  const schema = CORE_SCHEMA.withTags(mergeTag);
  const documents = constructFromEvents(events, { source: text, schema }).filter((document) => document !== null);
  const [document] = documents;
  if (documents.length !== 1 || typeof document !== 'object' || Array.isArray(document)) {
    yield { type: 'error', line: 1, detail: 'The file must be one YAML or JSON mapping, with "formatVersion: 1".' };
    return;
  }
  for (const [name, value] of Object.entries<unknown>({ ...document })) {
    const { line, inner } = outline.inner?.get(name) ?? { line: outline.line };
    const entries: unknown[] = Array.isArray(value) ? value : [];
    yield { type: 'field', name, line, value: Array.isArray(value) ? [] : value };
    for (let at = 0; at < entries.length; at += ENTRIES_A_PIECE) {
      const values = entries.slice(at, at + ENTRIES_A_PIECE);
      const outlines = values.map((_, index) => inner?.get(String(at + index)) ?? { line });
      yield { type: 'entries', name, values, outlines };
    }
  }
}

/** Slips that the parser notices a line or two late, and so names badly. */
const SLIPS = [
  [/(^|:|-)\u00a0/m, ' There is a no-break space here or just above: type a plain one.'],
  [/^ *\/[/*]/m, ' Comments start with #, not with // or /*.'],
  [/^```/m, ' Remove the ``` lines around it.'],
] as const;

function hintFor(text: string, { mark }: YAMLException): string {
  const position = mark?.position ?? 0;
  const nearby = text.slice(Math.max(0, position - 200), position + 80);
  return SLIPS.find(([slip]) => slip.test(nearby))?.[1] ?? '';
}

let pieces: Generator<Piece, void> | undefined;

function nextPiece(text: string): Piece {
  try {
    return (pieces ??= piecesOf(text)).next().value ?? { type: 'end' };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const detail = `The file cannot be read as YAML or JSON: ${error.reason.slice(0, 200)}.${hintFor(text, error)}`;
    return { type: 'error', line: (error.mark?.line ?? 0) + 1, detail };
  }
}

parentPort?.on('message', (text: string) => parentPort?.postMessage(nextPiece(text)));
