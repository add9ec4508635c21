import { Injectable, type Type } from '@nestjs/common';
import { Query, QueryHandler } from '@nestjs/cqrs';
import { type Actor, admit, authenticate, type Caller, forbidden, type RouteAccess } from '#domain';
import { PastEvents, PersonalData, Replica } from '#event-log';
import { type Freshness, ReadModel, type View } from '#read-model';
import { Routes } from '../http/routes.js';
import type { Call } from './call.js';
import { Clock } from './clock.js';

/** A moment of the past, as a request names it. */
export type Point = { readonly revision: number } | { readonly time: number };

export type Timing = Freshness & Partial<Record<'asOf' | 'from' | 'to', Point>>;

export type Answered<Reply> = Reply & { readonly revision: number };

export interface Reading {
  readonly view: View;
  readonly caller: Caller;
  readonly personalData: PersonalData;
  readonly builtIns: ReadonlyMap<string, RouteAccess>;
  readonly events: PastEvents;
}

export type Reader<Input, Reply> = (reading: Reading, input: Input) => Promise<Reply>;

export abstract class DirectoryQuery<Input, Reply> extends Query<Answered<Reply>> {
  constructor(readonly call: Call<Input & Timing>) {
    super();
  }
}

/** For routes that declare no scope, where the guard has kept service keys out. */
export function actorOf({ caller }: Reading): Actor {
  if (!caller.user) throw forbidden('A service key cannot do this.');
  return caller;
}

@Injectable()
export class QueryRunner {
  constructor(
    private readonly readModel: ReadModel,
    private readonly replica: Replica,
    private readonly clock: Clock,
    private readonly personalData: PersonalData,
    private readonly routes: Routes,
  ) {}

  /** The caller's rights and the answer come from one revision of the read models. */
  run<Input, Reply>(call: Call<Input & Timing>, reader: Reader<Input, Reply>): Promise<Answered<Reply>> {
    const answer = async (view: View): Promise<Answered<Reply>> => {
      const now = this.clock.now();
      const reading = await view.read(() => this.readingOf(view, call, now));
      const reply = await reader(reading, call.input);
      // A reader that answers about the past names that revision itself.
      return { ...reply, revision: (reply as Partial<Answered<object>>).revision ?? view.revision };
    };
    // What was so at a time can be told only from the head. So can whether a revision lies in the future.
    const { asOf, from, to } = call.input;
    const needsHead = [asOf, from, to].some(
      (point) => point && ('time' in point || point.revision > this.replica.head.revision),
    );
    return this.readModel.read(needsHead ? { ...call.input, consistency: 'full' } : call.input, answer);
  }

  /** What `run` would give a reader of the present, if that takes no wait. Throws a refusal, or `Pending`. */
  readingAtOnce(call: Pick<Call<Freshness>, 'credentialId' | 'route' | 'input'>): Reading | undefined {
    const view = this.readModel.viewAtOnce(call.input);
    return view && this.readingOf(view, call, this.clock.now());
  }

  private readingOf(
    view: View,
    { credentialId, route }: Pick<Call<unknown>, 'credentialId' | 'route'>,
    now: number,
  ): Reading {
    const caller = authenticate(view, credentialId, now);
    admit(view, caller, route);
    const { personalData, routes, replica } = this;
    return { view, caller, personalData, builtIns: routes.operations, events: new PastEvents(replica.history) };
  }
}

/** The handler of a query that one function answers. */
export function answeredBy<Input, Reply>(
  query: Type<DirectoryQuery<Input, Reply>>,
  reader: Reader<Input, Reply>,
): Type {
  @QueryHandler(query)
  class ReaderHandler {
    constructor(private readonly runner: QueryRunner) {}

    execute({ call }: DirectoryQuery<Input, Reply>): Promise<Answered<Reply>> {
      return this.runner.run(call, reader);
    }
  }
  return ReaderHandler;
}
