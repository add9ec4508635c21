import { Controller, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import { bearerToken } from '../http/gate.js';
import { CommandRoute, CurrentCall, QueryRoute, Route } from '../http/route.js';
import { Done, ListOptions, listReplyOf } from '../http/shared.dto.js';
import { ConsoleCookie } from './console-cookie.js';
import {
  ChangeOwnPassword,
  CreateApiKey,
  CreateServiceKey,
  RevokeApiKey,
  RevokeServiceKey,
  SetPassword,
  SignIn,
  SignOut,
} from './credentials.commands.js';
import {
  GivenPassword,
  Key,
  KeyCreated,
  NewKey,
  NewServiceKey,
  PasswordChange,
  ServiceKey,
  SignInRequest,
  SignedIn,
} from './credentials.dto.js';
import { ListApiKeys, ListServiceKeys } from './credentials.queries.js';

@Controller()
export class CredentialsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly cookie: ConsoleCookie,
  ) {}

  @Route('POST', '/v1/sessions', {
    summary: 'Sign in',
    permission: 'NONE',
    public: true,
    essential: true,
    body: SignInRequest,
    reply: SignedIn,
    status: 201,
  })
  async signIn(@CurrentCall() call: SignIn['call'], @Res({ passthrough: true }) reply: FastifyReply): Promise<object> {
    if (call.input.channel !== 'console') return this.commands.execute(new SignIn(call));
    this.cookie.requireOwnPage(reply.request);
    const { token, ...session } = await this.commands.execute(new SignIn(call));
    this.cookie.give(reply, token);
    return session;
  }

  @CommandRoute('DELETE', '/v1/sessions/current', {
    summary: 'Sign out',
    permission: 'NONE',
    beforePasswordChange: true,
  })
  async signOut(
    @CurrentCall() call: SignOut['call'],
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<object> {
    const done = await this.commands.execute(new SignOut(call));
    if (bearerToken(reply.request) === undefined && !call.dryRun) this.cookie.clear(reply);
    return done;
  }

  @Route('PUT', '/v1/me/password', {
    summary: "Change one's own password",
    permission: 'NONE',
    beforePasswordChange: true,
    essential: true,
    body: PasswordChange,
    reply: Done,
    conditional: true,
  })
  changeOwnPassword(@CurrentCall() call: ChangeOwnPassword['call']): Promise<object> {
    return this.commands.execute(new ChangeOwnPassword(call));
  }

  @Route('PUT', '/v1/users/:user/password', {
    summary: "Set another user's password",
    permission: 'MANAGE_USERS',
    body: GivenPassword,
    reply: Done,
    conditional: true,
  })
  setPassword(@CurrentCall() call: SetPassword['call']): Promise<object> {
    return this.commands.execute(new SetPassword(call));
  }

  @QueryRoute('/v1/users/:user/keys', {
    summary: "A user's API keys",
    permission: 'NONE',
    query: ListOptions,
    reply: listReplyOf(Key),
  })
  listApiKeys(@CurrentCall() call: ListApiKeys['call']): Promise<object> {
    return this.queries.execute(new ListApiKeys(call));
  }

  @CommandRoute('POST', '/v1/users/:user/keys', {
    summary: 'Create an API key for oneself',
    permission: 'NONE',
    body: NewKey,
    reply: KeyCreated,
    status: 201,
  })
  createApiKey(@CurrentCall() call: CreateApiKey['call']): Promise<object> {
    return this.commands.execute(new CreateApiKey(call));
  }

  @CommandRoute('DELETE', '/v1/users/:user/keys/:id', { summary: 'Revoke an API key', permission: 'NONE' })
  revokeApiKey(@CurrentCall() call: RevokeApiKey['call']): Promise<object> {
    return this.commands.execute(new RevokeApiKey(call));
  }

  @QueryRoute('/v1/service-keys', {
    summary: 'The service keys',
    permission: 'BYPASS_ACCESS',
    query: ListOptions,
    reply: listReplyOf(ServiceKey),
  })
  listServiceKeys(@CurrentCall() call: ListServiceKeys['call']): Promise<object> {
    return this.queries.execute(new ListServiceKeys(call));
  }

  @CommandRoute('POST', '/v1/service-keys', {
    summary: 'Issue a service key',
    permission: 'BYPASS_ACCESS',
    body: NewServiceKey,
    reply: KeyCreated,
    status: 201,
  })
  createServiceKey(@CurrentCall() call: CreateServiceKey['call']): Promise<object> {
    return this.commands.execute(new CreateServiceKey(call));
  }

  @CommandRoute('DELETE', '/v1/service-keys/:id', { summary: 'Revoke a service key', permission: 'BYPASS_ACCESS' })
  revokeServiceKey(@CurrentCall() call: RevokeServiceKey['call']): Promise<object> {
    return this.commands.execute(new RevokeServiceKey(call));
  }
}
