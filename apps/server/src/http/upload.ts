import type { FastifyInstance, FastifyRequest } from 'fastify';
import { invalid } from '#domain';
import { readBytes } from './bodies.js';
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

export function readUpload({ raw }: FastifyRequest): Promise<Buffer> {
  return readBytes(raw, { bytes: MAX_UPLOAD_BYTES, detail: 'The file is over the limit of 64 MiB. Split it.' });
}
