import { type DynamicModule, Module } from '@nestjs/common';
import { Zonewarden } from '../zonewarden.js';
import { OPTIONS, type ZonewardenAsyncOptions, type ZonewardenOptions } from './options.js';

/** A request waits for its check, so the client's own 30 seconds would be too long. */
const TIMEOUT_MS = 2000;

function clientOf({ url, token, retries, timeoutMs = TIMEOUT_MS }: ZonewardenOptions): Zonewarden {
  return new Zonewarden({ url, token, retries, timeoutMs });
}

/** Import it once. Every module can then use `RequirePermission`, and inject the `Zonewarden` client. */
@Module({})
export class ZonewardenModule {
  static forRoot(options: ZonewardenOptions): DynamicModule {
    return ZonewardenModule.forRootAsync({ useFactory: () => options });
  }

  static forRootAsync({ imports, inject, useFactory }: ZonewardenAsyncOptions): DynamicModule {
    return {
      module: ZonewardenModule,
      global: true,
      imports: imports ?? [],
      providers: [
        { provide: OPTIONS, inject, useFactory },
        { provide: Zonewarden, inject: [OPTIONS], useFactory: clientOf },
      ],
      exports: [OPTIONS, Zonewarden],
    };
  }
}
