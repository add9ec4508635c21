import { Controller } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { CurrentCall, QueryRoute, Route } from '../http/route.js';
import { listReplyOf, replyOf } from '../http/shared.dto.js';
import { Answer, BatchAnswer, BatchCheck, ReachOptions, ReachedZone, ReachingUser, SingleCheck } from './checks.dto.js';
import { Check, CheckBatch, ListUsersOfZone, ListZonesOfUser } from './checks.queries.js';

@Controller()
export class ChecksController {
  constructor(private readonly queries: QueryBus) {}

  @Route('POST', '/v1/check', {
    summary: 'May this user do this here?',
    permission: 'NONE',
    scope: 'check',
    frequent: true,
    body: SingleCheck,
    reply: replyOf(Answer),
  })
  check(@CurrentCall() call: Check['call']): Promise<object> {
    return this.queries.execute(new Check(call));
  }

  @Route('POST', '/v1/check/batch', {
    summary: 'Many checks, in order and at one revision',
    permission: 'NONE',
    scope: 'check',
    frequent: true,
    body: BatchCheck,
    reply: BatchAnswer,
  })
  checkBatch(@CurrentCall() call: CheckBatch['call']): Promise<object> {
    return this.queries.execute(new CheckBatch(call));
  }

  @QueryRoute('/v1/users/:user/zones', {
    summary: 'The zones that a user can reach',
    permission: 'NONE',
    scope: 'check',
    query: ReachOptions,
    reply: listReplyOf(ReachedZone),
  })
  listZonesOfUser(@CurrentCall() call: ListZonesOfUser['call']): Promise<object> {
    return this.queries.execute(new ListZonesOfUser(call));
  }

  @QueryRoute('/v1/organizations/:organization/zones/:zone/users', {
    summary: 'The users who can reach a zone',
    permission: 'MANAGE_USERS',
    scope: 'check',
    query: ReachOptions,
    reply: listReplyOf(ReachingUser),
  })
  listUsersOfZone(@CurrentCall() call: ListUsersOfZone['call']): Promise<object> {
    return this.queries.execute(new ListUsersOfZone(call));
  }
}
