import { finished } from 'node:stream';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { invalid, Refusal } from '#domain';
import type { Routes } from './routes.js';

export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;

/** Fastify chooses a parser by media type alone, so uploads are given one of their own. */
const UNREAD = 'application/x-zonewarden-upload';

/** Nothing of a file is buffered before the guard has admitted its sender. */
export function leaveUploadsUnread(fastify: FastifyInstance, routes: Routes): void {
  const isUpload = ({ method, routeOptions }: FastifyRequest): boolean =>
    method === 'POST' && routes.at(method, routeOptions.url)?.upload !== undefined;
  fastify.addHook('onRequest', (request, _reply, done) => {
    if (isUpload(request)) request.raw.headers['content-type'] = UNREAD;
    done();
  });
  fastify.addContentTypeParser(UNREAD, (request, _payload, done) => {
    done(isUpload(request) ? null : invalid('Content-Type', 'must be application/json'));
  });
}

export function readUpload({ raw, headers }: FastifyRequest): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    // The rest is discarded as it comes: closing the connection could cost the sender the answer.
    const refuse = (): void => {
      raw.off('data', collect).resume();
      chunks.length = 0;
      reject(new Refusal('too-large', 'The file is over the limit of 64 MiB. Split it.'));
    };
    const collect = (chunk: Buffer): void => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_UPLOAD_BYTES) refuse();
    };
    raw.on('data', collect);
    if (Number(headers['content-length']) > MAX_UPLOAD_BYTES) refuse();
    finished(raw, (error) => {
      if (error) reject(invalid('request', 'is cut off'));
      else resolve(Buffer.concat(chunks.splice(0)));
    });
  });
}
