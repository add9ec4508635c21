import { NoAnswerError, type Problem, ZonewardenError } from './errors.js';
import type { CommandOptions, ReadOptions } from './options.js';
import type { Done } from './replies.js';
import { Group } from './transport/group.js';
import { type Path, path } from './transport/path.js';
import { parseObject } from './transport/problems.js';
import type { Query } from './transport/request.js';
import { asCommand } from './transport/transport.js';

export type FileContent = Uint8Array | Blob | string;

export interface ImportProgress {
  phase: 'checking' | 'writing';
  /** Rows or entries of the file. While writing, only those that change something count. */
  done: number;
  total: number;
}

/** `timeoutMs` bounds each silence of the server, not the whole import. */
export interface ImportOptions extends CommandOptions {
  onProgress?: (progress: ImportProgress) => void;
}

export interface PlannedChange {
  /** Absent for what is pruned. */
  line?: number;
  /** The type of the event. */
  change: string;
  subject: string;
}

export interface Imported extends Done {
  /** Whether all changes are one command. */
  atomic: boolean;
  batches: number;
  changes: number;
  /** The changes by the type of their events. */
  counts: Record<string, number>;
  /** What was kept, skipped or assumed. */
  notes: string[];
  dryRun?: true;
  /** Of a dry run: its first 10,000 changes. */
  plan?: PlannedChange[];
}

interface Line {
  progress?: ImportProgress;
  result?: Imported;
  problem?: Problem;
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Line> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + decoder.decode(chunk, { stream: true })).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines) yield parseObject(line) ?? {};
  }
}

export class Transfer extends Group {
  /** A file with errors is refused whole: the error's `errors` name their lines. */
  importUsers(csv: FileContent, options: ImportOptions & { createOrganizations?: boolean } = {}): Promise<Imported> {
    return this.#import(path`/v1/import/users`, csv, { createOrganizations: options.createOrganizations }, options);
  }

  /** YAML or JSON. Only `prune` removes what the file does not list. */
  importConfiguration(file: FileContent, options: ImportOptions & { prune?: boolean } = {}): Promise<Imported> {
    return this.#import(path`/v1/import/configuration`, file, { prune: options.prune }, options);
  }

  exportUsers(options: ReadOptions = {}): Promise<string> {
    return this.#export(path`/v1/export/users`, {}, options);
  }

  exportConfiguration(options: ReadOptions & { format?: 'yaml' | 'json' } = {}): Promise<string> {
    return this.#export(path`/v1/export/configuration`, { format: options.format }, options);
  }

  #export(route: Path, query: Query, options: ReadOptions): Promise<string> {
    const { atLeast, consistency } = options;
    return this.transport.text(
      { method: 'GET', path: route, query: { ...query, atLeast, consistency }, requiredHeader: 'zonewarden-revision' },
      options,
    );
  }

  async #import(route: Path, content: FileContent, query: Query, options: ImportOptions): Promise<Imported> {
    const bytes = { content, type: 'application/octet-stream' };
    const request = asCommand(
      { method: 'POST', path: route, query, bytes, headers: { accept: 'application/x-ndjson' } },
      options,
    );
    const { idempotencyKey } = request;
    const { headers, chunks } = await this.transport.stream(request, options);
    const requestId = headers.get('x-request-id') ?? undefined;
    for await (const { progress, result, problem } of linesOf(chunks)) {
      if (problem) throw new ZonewardenError({ ...problem, requestId, idempotencyKey });
      if (result) return result;
      if (progress) options.onProgress?.(progress);
    }
    throw new NoAnswerError('connection-failed', 'The reply ended before the import did.', { idempotencyKey });
  }
}
