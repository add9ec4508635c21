import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { invalid, Refusal } from '#domain';
import { discardBody, free } from './free.js';
import { parseBody } from './json-body.js';
import { overloaded } from './problems.js';

const MAX_BODY_BYTES = 1024 * 1024;
/** A body up to this size is never refused for what other requests hold. */
const FREE_BYTES = 64 * 1024;
const MAX_HELD_BYTES = 16 * 1024 * 1024;

type Refuse = (refusal: Refusal) => void;

interface Limit {
  readonly bytes: number;
  readonly detail: string;
  /** Told of the length so far, with the means to give the body up. */
  readonly watch?: (length: number, refuse: Refuse) => void;
}

export function readBytes(request: IncomingMessage, { bytes, detail, watch }: Limit): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const refuse: Refuse = (refusal) => {
      discardBody(request.off('data', collect));
      chunks.splice(0).forEach(free);
      reject(refusal);
    };
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > bytes) refuse(new Refusal('too-large', detail));
      else watch?.(length, refuse);
    };
    request.on('data', collect);
    if (Number(request.headers['content-length']) > bytes) refuse(new Refusal('too-large', detail));
    finished(request, (error) => {
      if (error) reject(invalid('request', 'is cut off'));
      else resolve(Buffer.concat(chunks));
      chunks.splice(0).forEach(free);
    });
  });
}

/**
 * JSON bodies are read before their sender is known, so all that are on their way share a bounded memory. When it is
 * full the oldest goes, so that senders who stall cannot keep others out.
 */
export function readBodies(fastify: FastifyInstance): void {
  const arriving = new Map<IncomingMessage, { length: number; refuse: Refuse }>();
  let held = 0;

  function release(request: IncomingMessage): void {
    held -= arriving.get(request)?.length ?? 0;
    arriving.delete(request);
  }

  function hold(request: IncomingMessage, length: number, refuse: Refuse): void {
    if (length <= FREE_BYTES) return;
    held += length - (arriving.get(request)?.length ?? 0);
    arriving.set(request, { length, refuse });
    for (const [oldest, body] of arriving) {
      if (held <= MAX_HELD_BYTES) break;
      release(oldest);
      body.refuse(overloaded());
    }
  }

  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', async ({ raw, headers }: FastifyRequest) => {
    try {
      const bytes = await readBytes(raw, {
        bytes: MAX_BODY_BYTES,
        detail: 'The request body is over the limit of 1 MiB.',
        watch: (length, refuse) => hold(raw, length, refuse),
      });
      const body = parseBody(bytes, headers['content-type']);
      free(bytes);
      return body;
    } finally {
      release(raw);
    }
  });
}
