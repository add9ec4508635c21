import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import {
  admit,
  authenticate,
  findReceipt,
  type Idempotency,
  receiptId,
  Refusal,
  type RouteAccess,
  unauthenticated,
} from '#domain';
import { Replica } from '#event-log';
import { within } from '#read-model';
import { ConsoleCookie } from '../credentials/console-cookie.js';
import { Tokens } from '../credentials/tokens.js';
import { Clock } from '../directory/clock.js';
import type { RouteSpec } from './route-spec.js';

type GatedRoute = RouteAccess & Pick<RouteSpec, 'upload'>;

const HEAD_PATIENCE_MS = 3000;

export function bearerToken({ headers }: Pick<FastifyRequest, 'headers'>): string | undefined {
  return /^Bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];
}

/** Turns away those who may not call a route, before their input is looked at. */
@Injectable()
export class Gate {
  constructor(
    private readonly replica: Replica,
    private readonly tokens: Tokens,
    private readonly cookie: ConsoleCookie,
    private readonly clock: Clock,
  ) {}

  /** The token in the Authorization header or else in the console's cookie. */
  tokenOf(request: FastifyRequest): string | undefined {
    return bearerToken(request) ?? this.cookie.tokenIn(request);
  }

  /** Returns the id of the credential. */
  async admit(request: FastifyRequest, route: GatedRoute, idempotency?: Idempotency): Promise<string> {
    const token = this.tokenOf(request);
    if (token === undefined || !this.tokens.isWellFormed(token)) throw unauthenticated();
    try {
      return this.judge(token, route, idempotency);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // Another server may have just issued the token or made the grant. A refusal counts only at the head.
      await within(HEAD_PATIENCE_MS, this.replica.sync());
      return this.judge(token, route, idempotency);
    }
  }

  /** By what this server knows now. A refusal from here may be out of date. */
  judge(token: string, route: GatedRoute, idempotency?: Idempotency): string {
    const { state } = this.replica;
    const credentialId = this.tokens.credentialOf(state, token);
    if (credentialId === undefined) throw unauthenticated();
    const caller = authenticate(state, credentialId, this.clock.now());
    // A command may have taken away the very right that it needed. Its retry still gets the first answer.
    // An upload has not been read yet, so only its key can be matched here, with an earlier import's.
    // Its handler matches the rest.
    const isRetry =
      idempotency &&
      caller.user &&
      (route.upload
        ? state.get('receipts', receiptId(caller.user.id, idempotency))?.summary
        : findReceipt(state, caller.user.id, idempotency, caller.now));
    if (!isRetry) admit(state, caller, route);
    return credentialId;
  }
}
