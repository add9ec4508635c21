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
import type { Call } from '../directory/call.js';
import { describeRoute } from './openapi.js';
import type { Method, RouteSpec } from './route-spec.js';
import { CommandOptions, Done, NoFields, ReadOptions } from './shared.dto.js';

declare module 'fastify' {
  interface FastifyRequest {
    call?: Call;
  }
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
