import { createHash } from 'node:crypto';
import { PassThrough } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { invalid, Refusal } from '#domain';
import { Keyring } from '#event-log';
import type { Call } from '../directory/call.js';
import { noteProblem } from '../http/problems.js';
import { readUpload } from '../http/upload.js';
import type { ImportResult, Progress, Upload } from './importing/importer.js';

export const NDJSON = 'application/x-ndjson';
const MAX_RUNNING = 2;
const PROGRESS_INTERVAL_MS = 100;

/** A reply of JSON lines. It starts with the first progress, so that what is refused before has its own status. */
class ProgressLines {
  private lines: PassThrough | undefined;
  private reportedAt = performance.now();

  constructor(private readonly reply: FastifyReply) {}

  get hasStarted(): boolean {
    return this.lines !== undefined;
  }

  report(progress: Progress): void {
    const at = performance.now();
    // Checking reports after every slice, and writing only after a batch.
    if (progress.phase === 'checking' && at - this.reportedAt < PROGRESS_INTERVAL_MS) return;
    this.reportedAt = at;
    this.started().write(`${JSON.stringify({ progress })}\n`);
  }

  end(line: object): void {
    this.started().end(`${JSON.stringify(line)}\n`);
  }

  private started(): PassThrough {
    if (!this.lines) {
      this.lines = new PassThrough();
      void this.reply.type(NDJSON).header('x-accel-buffering', 'no').send(this.lines);
    }
    return this.lines;
  }
}

/** The HTTP side of an import: reads the file, and answers with the result or with progress and then the result. */
@Injectable()
export class Uploads {
  private running = 0;

  constructor(private readonly keyring: Keyring) {}

  async answer<Input>(
    call: Call<Input>,
    reply: FastifyReply,
    execute: (call: Call<Input>, upload: Upload) => Promise<ImportResult>,
  ): Promise<void> {
    if (this.running >= MAX_RUNNING) {
      throw new Refusal('too-many-requests', 'Other imports are running. Try again soon.', { retryAfterSeconds: 5 });
    }
    const lines = reply.request.headers.accept?.includes(NDJSON) ? new ProgressLines(reply) : undefined;
    const report = (progress: Progress): void => {
      if (reply.raw.destroyed) throw invalid('request', 'is cut off');
      lines?.report(progress);
    };
    this.running += 1;
    try {
      const bytes = await readUpload(reply.request);
      const result = await execute(this.withFile(call, bytes), { bytes, report });
      if (lines) lines.end({ result });
      else void reply.send(result);
    } catch (error) {
      if (!lines?.hasStarted) throw error;
      lines.end({ problem: noteProblem(reply, error) });
    } finally {
      this.running -= 1;
    }
  }

  /** The guard made the fingerprint before the file was read. */
  private withFile<Input>(call: Call<Input>, bytes: Buffer): Call<Input> {
    if (!call.idempotency) return call;
    const { key, fingerprint } = call.idempotency;
    const file = createHash('sha256').update(bytes).digest('hex');
    return { ...call, idempotency: { key, fingerprint: this.keyring.digest(`${fingerprint}\n${file}`) } };
  }
}
