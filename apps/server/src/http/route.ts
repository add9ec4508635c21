import {
  applyDecorators,
  createParamDecorator,
  type ExecutionContext,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { BUILT_IN_PREFIX } from '#domain';
import type { Call } from '../directory/call.js';
import { describeRoute } from './openapi.js';
import type { Method, RouteSpec } from './route-spec.js';
import { sendOwnResult } from './self-sending.js';
import { CommandOptions, Done, NoFields, ReadOptions } from './shared.dto.js';

declare module 'fastify' {
  interface FastifyRequest {
    call?: Call;
  }
}

type Declaration = Omit<RouteSpec, 'operation' | 'method' | 'path' | 'query' | 'reply'> &
  Partial<Pick<RouteSpec, 'query' | 'reply'>>;

export const ROUTE = Symbol('route');

/** The handler's name becomes the name of the operation, which callers and stored events rely on. */
export function Route(
  method: Method,
  path: string,
  declaration: Declaration & Pick<RouteSpec, 'reply'>,
): MethodDecorator {
  return (controller, handler, descriptor) => {
    const spec: RouteSpec = {
      query: NoFields,
      ...declaration,
      method,
      path,
      operation: BUILT_IN_PREFIX + String(handler),
    };
    applyDecorators(
      RequestMapping({ method: RequestMethod[method], path }),
      HttpCode(spec.status ?? 200),
      SetMetadata(ROUTE, spec),
      ...describeRoute(spec),
    )(controller, handler, descriptor);
  };
}

export function CommandRoute(method: Method, path: string, declaration: Declaration): MethodDecorator {
  const route = Route(method, path, { query: CommandOptions, reply: Done, repeatable: true, ...declaration });
  return applyDecorators(sendOwnResult, route);
}

export function QueryRoute(path: string, declaration: Declaration & Pick<RouteSpec, 'reply'>): MethodDecorator {
  return applyDecorators(sendOwnResult, Route('GET', path, { query: ReadOptions, ...declaration }));
}

export const CurrentCall = createParamDecorator(
  (_data: unknown, context: ExecutionContext) => context.switchToHttp().getRequest<FastifyRequest>().call,
);
