import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { invalid, Refusal } from '#domain';
import { parseBody } from './json-body.js';
import { overloaded } from './problems.js';

const MAX_BODY_BYTES = 1024 * 1024;
/** A body up to this size is never refused for what other requests hold. */
const FREE_BYTES = 64 * 1024;
const MAX_HELD_BYTES = 32 * 1024 * 1024;

/** `allow` is told the length so far, and the declared one first. It throws to refuse the body. */
export function readBytes(
  request: IncomingMessage,
  allow: (length: number, isDeclared: boolean) => void,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    const ask = (asked: number, isDeclared: boolean): void => {
      try {
        allow(asked, isDeclared);
      } catch (refusal) {
        // The rest is discarded as it comes: closing the connection could cost the sender the answer.
        request.off('data', collect).resume();
        chunks.length = 0;
        reject(refusal instanceof Error ? refusal : new Error(String(refusal)));
      }
    };
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      ask((length += chunk.length), false);
    };
    request.on('data', collect);
    finished(request, (error) => {
      if (error) reject(invalid('request', 'is cut off or is not valid HTTP'));
      else resolve(Buffer.concat(chunks));
    });
    ask(Number(request.headers['content-length'] ?? 0), true);
  });
}

/** JSON bodies are read before their sender is known, so all that are on their way share a bounded memory. */
export function readBodies(fastify: FastifyInstance): void {
  let held = 0;
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser('*', async ({ raw, headers }: FastifyRequest) => {
    let own = 0;
    try {
      const bytes = await readBytes(raw, (length, isDeclared) => {
        if (length > MAX_BODY_BYTES) throw new Refusal('too-large', 'The request body is over the limit of 1 MiB.');
        if (isDeclared || length <= FREE_BYTES) return;
        held += length - own;
        own = length;
        if (held > MAX_HELD_BYTES) throw overloaded();
      });
      return parseBody(bytes, headers['content-type']);
    } finally {
      held -= own;
    }
  });
}
