import type { FactoryProvider, ModuleMetadata } from '@nestjs/common';
import type { ClientOptions, ReadOptions } from '../options.js';

export const OPTIONS = Symbol('Zonewarden options');

/** What the requests of Express and Fastify have in common. */
export interface GuardedRequest {
  readonly params?: unknown;
  readonly query?: unknown;
  readonly body?: unknown;
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly user?: unknown;
}

export interface ZonewardenOptions extends ClientOptions, Pick<ReadOptions, 'consistency'> {
  /** For a check with its retries. 2,000 by default. */
  timeoutMs?: number;
  /**
   * Gives the username or `id:<id>` of whoever the application has authenticated, or a promise of it. Anything but text
   * means nobody. By default it is `request.user` if that is text, and otherwise `request.user.username`.
   */
  user?(request: GuardedRequest): unknown;
}

export interface ZonewardenAsyncOptions
  extends Pick<ModuleMetadata, 'imports'>, Pick<FactoryProvider<ZonewardenOptions>, 'inject' | 'useFactory'> {}
