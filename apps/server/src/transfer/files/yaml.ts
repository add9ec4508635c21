import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { Refusal } from '#domain';
import type { Findings } from './findings.js';
import type { Outline } from './yaml-outline.js';
import type { Piece } from './yaml-worker.js';

const PATIENCE_MS = 60_000;
const HEAP_MB = 1024;

export interface Located {
  readonly value: unknown;
  readonly outline: Outline;
}

function tooLarge(): Refusal {
  return new Refusal('too-large', 'The file takes over 1 GiB or 60 seconds to read. Split it.');
}

/** Reads YAML, and so JSON, on a thread of its own, whose memory and time are limited. */
export async function readYaml(text: string, findings: Findings): Promise<Located> {
  const script = createRequire(import.meta.url).resolve('#yaml-worker');
  const worker = new Worker(script, { resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
  const fields = new Map<string, unknown>();
  const inner = new Map<string, Required<Outline>>();
  let timer: NodeJS.Timeout | undefined;

  function start({ name, value, line }: Extract<Piece, { type: 'field' }>): void {
    fields.set(name, value);
    inner.set(name, { line, inner: new Map() });
  }

  function append({ name, values, outlines }: Extract<Piece, { type: 'entries' }>): void {
    const [list, lines] = [fields.get(name), inner.get(name)?.inner];
    if (Array.isArray(list)) list.push(...values);
    for (const outline of outlines) lines?.set(String(lines.size), outline);
  }

  try {
    await new Promise<void>((resolve, reject) => {
      timer = setTimeout(() => reject(tooLarge()), PATIENCE_MS);
      worker.on('error', (error: NodeJS.ErrnoException) => {
        reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? tooLarge() : error);
      });
      worker.on('message', (piece: Piece) => {
        if (piece.type === 'end') resolve();
        else if (piece.type === 'error') reject(findings.fatal({ line: piece.line, field: 'file' }, piece.detail));
        else {
          if (piece.type === 'entries') append(piece);
          else start(piece);
          worker.postMessage('');
        }
      });
      worker.postMessage(text);
    });
    return { value: Object.fromEntries(fields), outline: { line: 1, inner } };
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
