import { Inject, Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { authenticate, type Channel, idIn, lookUpUser, MAX_NAME_LENGTH, Refusal, type RefusalCode } from '#domain';
import { PersonalData, Replica } from '#event-log';
import { Tokens } from '../credentials/tokens.js';
import type { Proposal } from '../directory/batch.js';
import { Clock } from '../directory/clock.js';
import { Writer } from '../directory/writer.js';
import { Gate } from '../http/gate.js';
import { STATUS } from '../http/problems.js';
import { Routes } from '../http/routes.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import { Allowance } from './allowance.js';

const SIGN_IN = 'zonewarden.signIn';

/** Bad input, stale versions and outages are mishaps. These say that someone tried what they may not. */
function isOfInterest(code: RefusalCode): boolean {
  return code === 'invalid-credentials' || [403, 404, 409].includes(STATUS[code]);
}

/** Puts failed sign-ins and refused commands on the trail, in the background and at a bounded rate. */
@Injectable()
export class Refusals implements OnModuleDestroy {
  // Apart, so that strangers cannot use up the room for what members were refused.
  private readonly signIns: Allowance;
  private readonly commands: Allowance;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    @Inject(SETTINGS) { refusalsPerMinute }: Settings,
    private readonly routes: Routes,
    private readonly gate: Gate,
    private readonly tokens: Tokens,
    private readonly replica: Replica,
    private readonly personalData: PersonalData,
    private readonly writer: Writer,
    private readonly clock: Clock,
  ) {
    this.signIns = new Allowance(refusalsPerMinute);
    this.commands = new Allowance(refusalsPerMinute);
  }

  note(request: FastifyRequest, error: unknown): void {
    const route = this.routes.at(request.method, request.routeOptions.url);
    if (!route || route.method === 'GET' || route.frequent || !(error instanceof Refusal) || !isOfInterest(error.code))
      return;
    // If it cannot be recorded, the request's log line still has it.
    const recording = this.record(request, route.operation, error.code).catch(() => undefined);
    this.underWay.add(recording);
    void recording.then(() => this.underWay.delete(recording));
  }

  /** Resolves once what this server has refused so far can be read. */
  async recorded(): Promise<void> {
    await Promise.all(this.underWay);
  }

  onModuleDestroy(): Promise<void> {
    return this.recorded();
  }

  private async record(request: FastifyRequest, operation: string, code: RefusalCode): Promise<void> {
    const decide =
      operation === SIGN_IN ? await this.failedSignIn(request, code) : this.refusedCommand(request, operation, code);
    if (decide) await this.writer.submit({ decide, requestId: request.id });
  }

  private async failedSignIn({ call, ip }: FastifyRequest, code: RefusalCode): Promise<Proposal['decide'] | undefined> {
    const skipped = this.signIns.take(ip, this.clock.now());
    if (skipped === undefined) return undefined;
    const { username, channel = 'api' } = call?.input as { username: string; channel?: Channel };
    const user = idIn(username) === undefined ? lookUpUser(this.replica.state, username) : undefined;
    // An address is kept only under a user's key, where an erasure reaches it.
    const sourceAddress = user && (await this.personalData.key(user.id)).seal('sourceAddress', ip);
    const about = { userId: user?.id ?? null, username: user?.username ?? null };
    return () => ({ events: [{ type: 'SignInFailed', ...about, channel, code, sourceAddress, skipped }] });
  }

  private refusedCommand(
    request: FastifyRequest,
    operation: string,
    code: RefusalCode,
  ): Proposal['decide'] | undefined {
    const { state } = this.replica;
    const credentialId = this.tokens.credentialOf(state, this.gate.tokenOf(request) ?? '');
    const caller = authenticate(state, credentialId ?? '', this.clock.now());
    const isPreview = (request.query as { dryRun?: unknown }).dryRun === 'true';
    if (!caller.user || isPreview) return undefined;
    const skipped = this.commands.take(caller.user.id, caller.now);
    if (skipped === undefined) return undefined;

    // A saved configuration's name is personal, and would be beyond an erasure's reach here.
    const named = Object.entries(request.params as Record<string, string>).filter(([name]) => name !== 'configuration');
    const target = Object.fromEntries(
      named.map(([name, value]) => [name, Array.from(value).slice(0, MAX_NAME_LENGTH).join('')]),
    );
    return () => ({ actor: caller, events: [{ type: 'CommandRefused', operation, code, target, skipped }] });
  }
}
