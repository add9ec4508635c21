import { Inject, Injectable } from '@nestjs/common';
import { parse, serialize } from 'cookie';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { forbidden } from '#domain';
import { SETTINGS, type Settings } from '../startup/settings.js';

const NAME = 'zonewarden_session';
/** Browsers let no other host, and no page without TLS, set a cookie of this name. */
const SECURE_NAME = `__Host-${NAME}`;

/** Keeps a console's token where scripts cannot read it, and other sites cannot use it. */
@Injectable()
export class ConsoleCookie {
  constructor(@Inject(SETTINGS) private readonly settings: Settings) {}

  /** The token in the request's cookie, if there is one. Refuses a request that another site's page has made. */
  tokenIn(request: FastifyRequest): string | undefined {
    const token = parse(request.headers.cookie ?? '')[this.isSecure(request) ? SECURE_NAME : NAME];
    if (token !== undefined) this.requireOwnPage(request);
    return token;
  }

  /** SameSite alone would let in other ports and sibling hosts. Without either header, the caller is not a page. */
  requireOwnPage(request: FastifyRequest): void {
    const { origin, 'sec-fetch-site': site } = request.headers;
    const isOwn =
      site === undefined
        ? origin === undefined || [this.settings.publicUrl, `${request.protocol}://${request.host}`].includes(origin)
        : site === 'same-origin' || (site === 'none' && request.method === 'GET');
    if (!isOwn) {
      throw forbidden(
        "This request comes from another site's page. If it is the console's own, set ZONEWARDEN_PUBLIC_URL.",
      );
    }
  }

  give(reply: FastifyReply, token: string): void {
    this.set(reply, token, this.settings.sessionLifetimeMs / 1000);
  }

  clear(reply: FastifyReply): void {
    this.set(reply, '', 0);
  }

  private set(reply: FastifyReply, value: string, maxAge: number): void {
    const secure = this.isSecure(reply.request);
    const attributes = { httpOnly: true, sameSite: 'strict', path: '/', secure, maxAge } as const;
    reply.header('set-cookie', serialize(secure ? SECURE_NAME : NAME, value, attributes));
  }

  private isSecure({ protocol }: FastifyRequest): boolean {
    return protocol === 'https' || this.settings.publicUrl?.startsWith('https:') === true;
  }
}
