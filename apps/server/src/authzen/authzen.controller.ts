import { Controller } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import type { Call } from '../directory/call.js';
import type { DirectoryQuery } from '../directory/queries.js';
import { CurrentCall, Route } from '../http/route.js';
import { Evaluate, EvaluateMany, SearchActions, SearchResources, SearchSubjects } from './authzen.queries.js';
import { ACCESS_PATH } from './conventions.js';
import { Decision, Decisions, FoundActions, FoundEntities } from './replies.dto.js';
import { ActionSearch, Evaluation, Evaluations, ResourceSearch, SubjectSearch } from './requests.dto.js';
import type { AuthzenRequest } from './requests.js';

const LOOKUP = { permission: 'NONE', scope: 'check', frequent: true } as const;

@Controller()
export class AuthzenController {
  constructor(private readonly queries: QueryBus) {}

  @Route('POST', `${ACCESS_PATH}/evaluation`, {
    ...LOOKUP,
    summary: 'AuthZEN: is this subject allowed this action on this resource?',
    body: Evaluation,
    reply: Decision,
  })
  evaluateAccess(@CurrentCall() call: Evaluate['call']): Promise<object> {
    return this.ask(Evaluate, call);
  }

  @Route('POST', `${ACCESS_PATH}/evaluations`, {
    ...LOOKUP,
    summary: 'AuthZEN: many evaluations, in order and at one revision',
    body: Evaluations,
    reply: Decisions,
  })
  evaluateAccessBatch(@CurrentCall() call: EvaluateMany['call']): Promise<object> {
    return this.ask(EvaluateMany, call);
  }

  @Route('POST', `${ACCESS_PATH}/search/subject`, {
    ...LOOKUP,
    summary: 'AuthZEN: the subjects that are allowed an action on a resource',
    body: SubjectSearch,
    reply: FoundEntities,
  })
  searchSubjects(@CurrentCall() call: SearchSubjects['call']): Promise<object> {
    return this.ask(SearchSubjects, call);
  }

  @Route('POST', `${ACCESS_PATH}/search/resource`, {
    ...LOOKUP,
    summary: 'AuthZEN: the resources on which a subject is allowed an action',
    body: ResourceSearch,
    reply: FoundEntities,
  })
  searchResources(@CurrentCall() call: SearchResources['call']): Promise<object> {
    return this.ask(SearchResources, call);
  }

  @Route('POST', `${ACCESS_PATH}/search/action`, {
    ...LOOKUP,
    summary: 'AuthZEN: the actions that a subject is allowed on a resource',
    body: ActionSearch,
    reply: FoundActions,
  })
  searchActions(@CurrentCall() call: SearchActions['call']): Promise<object> {
    return this.ask(SearchActions, call);
  }

  /** AuthZEN leaves `context` to each service, so freshness comes in there and the revision goes out there. */
  private async ask<Input extends AuthzenRequest>(
    query: new (call: Call<Input>) => DirectoryQuery<Input, object>,
    call: Call<Input>,
  ): Promise<object> {
    const { atLeast, consistency } = call.input.context?.zonewarden ?? {};
    const input = { ...call.input, atLeast, consistency };
    const answered: { revision: number; context?: object } = await this.queries.execute(new query({ ...call, input }));
    const { revision, context, ...reply } = answered;
    return { ...reply, context: { ...context, revision } };
  }
}
