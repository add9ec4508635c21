import type { ArgumentsHost, DynamicModule, NestApplicationOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Logger } from 'pino';
import { Refusals } from '../audit/refusals.js';
import { echoRequestIds } from '../authzen/conventions.js';
import { DirectChecks } from '../checks/direct-checks.js';
import type { Settings } from '../startup/settings.js';
import { Metrics } from '../system/metrics.js';
import { readBodies } from './bodies.js';
import { serveConsole } from './console-files.js';
import { guardDoor } from './front-door.js';
import { serveDescription } from './openapi.js';
import { rejectConnection, sendProblem } from './problems.js';
import { requestIdOf, standingHeaders } from './reply-headers.js';
import { Routes } from './routes.js';
import { shedder } from './shedding.js';
import { leaveUploadsUnread } from './upload.js';

export async function createApplication(
  module: DynamicModule,
  { tls, trustedProxies, publicUrl }: Settings,
  logger: Logger,
): Promise<NestFastifyApplication> {
  const adapter = new FastifyAdapter({
    ...(tls && { https: tls }),
    trustProxy: trustedProxies.length > 0 && [...trustedProxies],
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 2048 },
    genReqId: requestIdOf,
    // Requests on open connections are still answered during a shutdown.
    return503OnClosing: false,
    clientErrorHandler: rejectConnection,
    // No hook runs for an address that the router cannot read.
    frameworkErrors(error: unknown, request: FastifyRequest, reply: FastifyReply) {
      sendProblem(reply.headers(standingHeaders(request.id)), error);
      observe(request, reply);
    },
    skipMiddie: true,
  });
  const options: NestApplicationOptions = { logger: false, bodyParser: false, abortOnError: false };
  const app = await NestFactory.create<NestFastifyApplication>(module, adapter, options);
  app.useGlobalFilters({
    catch(error: unknown, host: ArgumentsHost) {
      const reply = host.switchToHttp().getResponse<FastifyReply>();
      sendProblem(reply, error);
      // After the reply, so that how long a refusal takes says nothing about who was refused.
      app.get(Refusals).note(reply.request, error);
    },
  });

  const fastify = adapter.getInstance<FastifyInstance>();
  readBodies(fastify);
  leaveUploadsUnread(fastify, app.get(Routes));
  addHeaders(fastify);
  echoRequestIds(fastify);
  const observe = observer(app.get(Routes), app.get(Metrics), logger);
  fastify.addHook('onResponse', (request, reply, done) => {
    observe(request, reply);
    done();
  });
  serveDescription(app, publicUrl);
  await serveConsole(fastify);
  // At the debug level each check is logged, which only the usual way does.
  const direct = logger.isLevelEnabled('debug') ? undefined : app.get(DirectChecks);
  guardDoor(fastify.server, {
    answerAtOnce: (arrival) => direct?.answerAtOnce(arrival) ?? false,
    turnAway: shedder(app.get(Metrics), logger),
  });
  return app.init();
}

function addHeaders(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', (request, reply, done) => {
    reply.headers(standingHeaders(request.id));
    done();
  });
  fastify.addHook('preSerialization', (request, reply, payload, done) => {
    // A preview creates nothing.
    if (request.call?.dryRun) reply.status(200);
    const version: unknown = payload instanceof Object ? Reflect.get(payload, 'version') : undefined;
    if (typeof version === 'number') reply.header('etag', `"${version}"`);
    done(null, payload);
  });
}

/** Logs the route's pattern and never the address or the body, where a careless caller may have put a secret. */
function observer(
  routes: Routes,
  metrics: Metrics,
  logger: Logger,
): (request: FastifyRequest, reply: FastifyReply) => void {
  return ({ id, method, routeOptions, call }, { statusCode, elapsedTime, failure }) => {
    const route = routeOptions.url ?? 'unknown';
    metrics.countRequest(method, route, statusCode, elapsedTime);
    const usual = statusCode < 400 && routes.at(method, route)?.frequent ? 'debug' : 'info';
    const level = statusCode >= 500 ? 'error' : usual;
    if (logger.isLevelEnabled(level)) {
      const ms = Math.round(elapsedTime * 10) / 10;
      logger[level](
        { requestId: id, method, route, status: statusCode, ms, credentialId: call?.credentialId, ...failure },
        'request',
      );
    }
  };
}
