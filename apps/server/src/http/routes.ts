import { Injectable, type OnModuleInit } from '@nestjs/common';
import { METHOD_METADATA } from '@nestjs/common/constants.js';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { nameKey } from '#domain';
import type { RouteSpec } from './route-spec.js';
import { ROUTE } from './route.js';

/** Every route's declaration. The server does not start while a route lacks one. */
@Injectable()
export class Routes implements OnModuleInit {
  /** The same routes as built-in operations. */
  readonly operations = new Map<string, RouteSpec>();
  private readonly byAddress = new Map<string | undefined, Map<string, RouteSpec>>();

  constructor(
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
  ) {}

  onModuleInit(): void {
    for (const { metatype, name } of this.discovery.getControllers()) {
      const prototype = metatype?.prototype as Record<string, () => unknown>;
      for (const method of this.scanner.getAllMethodNames(prototype)) {
        const handler = prototype[method];
        if (!handler || this.reflector.get<unknown>(METHOD_METADATA, handler) === undefined) continue;
        const spec = this.reflector.get<RouteSpec | undefined>(ROUTE, handler);
        if (!spec) throw new Error(`The route ${String(name)}.${method} declares no permission.`);
        this.byAddress.set(spec.path, new Map(this.byAddress.get(spec.path)).set(spec.method, spec));
        this.operations.set(nameKey(spec.operation), spec);
      }
    }
  }

  at(method: string, path: string | undefined): RouteSpec | undefined {
    return this.byAddress.get(path)?.get(method === 'HEAD' ? 'GET' : method);
  }
}
