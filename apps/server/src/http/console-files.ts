import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fastifyStatic } from '@fastify/static';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';

const FOLDER = join(dirname(createRequire(import.meta.url).resolve('#package')), 'dist/console');

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

const PAGE_HEADERS = {
  'content-security-policy': POLICY,
  'cross-origin-opener-policy': 'same-origin',
  'referrer-policy': 'same-origin',
};

/** Serves the console's one page at `/` and at each of its own addresses, and its files. All are public. */
export async function serveConsole(fastify: FastifyInstance): Promise<void> {
  await fastify.register(async (scope) => {
    // A file's name holds a hash of its content, so it can be kept for good.
    const forGood = { immutable: true, maxAge: '365d' };
    await scope.register(fastifyStatic, { root: join(FOLDER, 'assets'), prefix: '/console/assets/', ...forGood });
    const page = (_request: FastifyRequest, reply: FastifyReply): FastifyReply =>
      reply.headers(PAGE_HEADERS).sendFile('index.html', FOLDER, { cacheControl: false });
    for (const path of ['/', '/console', '/console/*']) scope.get(path, page);
  });
}
