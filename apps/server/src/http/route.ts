import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
  type Type,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { RouteAccess } from '#domain';
import type { Call } from '../directory/call.js';
import { describeRoute } from './openapi.js';
import { CommandOptions, Done, NoFields, ReadOptions } from './shared.dto.js';

declare module 'fastify' {
  interface FastifyRequest {
    call?: Call;
  }
}

type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** All that a route declares. The guard enforces it and the API description is made from it. */
export interface RouteSpec extends RouteAccess {
  readonly method: Method;
  readonly path: string;
  readonly summary: string;
  readonly query: Type<object>;
  readonly body?: Type<object>;
  /** A class for JSON, or a media type. */
  readonly reply: Type<object> | string;
  readonly status?: 201;
  /** Takes `Idempotency-Key` and `dryRun`. */
  readonly repeatable?: boolean;
  /** Its target has an ETag, and it honours `If-Match`. */
  readonly conditional?: true;
  /** Called so often that its successes are logged only at the debug level. */
  readonly frequent?: true;
}

type Declaration = Omit<RouteSpec, 'method' | 'path' | 'query' | 'reply'> & Partial<Pick<RouteSpec, 'query' | 'reply'>>;

export const ROUTE = Symbol('route');

export function Route(
  method: Method,
  path: string,
  declaration: Declaration & Pick<RouteSpec, 'reply'>,
): MethodDecorator {
  const spec: RouteSpec = { query: NoFields, ...declaration, method, path };
  return applyDecorators(
    RequestMapping({ method: RequestMethod[method], path }),
    HttpCode(spec.status ?? 200),
    SetMetadata(ROUTE, spec),
    ...describeRoute(spec),
  );
}

export function CommandRoute(method: Method, path: string, declaration: Declaration): MethodDecorator {
  return Route(method, path, { query: CommandOptions, reply: Done, repeatable: true, ...declaration });
}

export function QueryRoute(path: string, declaration: Declaration & Pick<RouteSpec, 'reply'>): MethodDecorator {
  return Route('GET', path, { query: ReadOptions, ...declaration });
}

export const CurrentCall = createParamDecorator(
  (_data: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().call,
);
