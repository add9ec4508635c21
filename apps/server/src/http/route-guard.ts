import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { forbidden, invalid } from '#domain';
import { Keyring } from '#event-log';
import { expectedVersionsOf, idempotencyOf } from './command-headers.js';
import { Gate } from './gate.js';
import { Routes } from './routes.js';
import { NoFields } from './shared.dto.js';
import { validate } from './validation.js';

/** Enforces a route's declaration: first who may call it, then what they may send. */
@Injectable()
export class RouteGuard implements CanActivate {
  constructor(
    private readonly routes: Routes,
    private readonly gate: Gate,
    private readonly keyring: Keyring,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const route = this.routes.at(request.method, request.routeOptions.url);
    if (!route) throw forbidden('This route declares no permission.');

    const idempotency = route.repeatable ? idempotencyOf(request, this.keyring) : undefined;
    const credentialId = route.public ? '' : await this.gate.admit(request, route, idempotency);

    const { dryRun, ...query } = validate(route.query, request.query, 'query');
    const body = validate(route.body ?? NoFields, request.body === undefined ? {} : request.body, 'body');
    const expectedVersions = route.method === 'GET' ? undefined : expectedVersionsOf(request);
    if (expectedVersions !== undefined && !route.conditional) {
      throw invalid('If-Match', 'cannot be honoured here, because what this route changes has no ETag');
    }
    request.call = {
      input: { ...query, ...body, ...(request.params as object) },
      route,
      credentialId,
      requestId: request.id,
      sourceAddress: request.ip,
      dryRun: dryRun === true,
      idempotency,
      expectedVersions,
    };
    return true;
  }
}
