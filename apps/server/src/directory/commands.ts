import { Injectable, type Type } from '@nestjs/common';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import {
  admit,
  authenticate,
  type Directory,
  findReceipt,
  forbidden,
  type Impact,
  publish,
  type PublishedEvent,
  type Rule,
  type Supplies,
} from '#domain';
import { PersonalData } from '#event-log';
import { ReadModel } from '#read-model';
import { Passwords } from '../credentials/passwords.js';
import { Tokens } from '../credentials/tokens.js';
import type { Decided, Outcome } from './batch.js';
import type { Call } from './call.js';
import { CommandSupplies } from './supplies.js';
import { Writer } from './writer.js';

const NO_IMPACT: Impact = { gained: [], lost: [], totals: { gained: 0, lost: 0 } };

export interface CommandResult {
  readonly revision: number;
  readonly id?: string;
  readonly token?: string;
  readonly dryRun?: true;
  readonly events?: readonly PublishedEvent[];
  readonly impact?: Impact;
}

/** The command that a rule decides. */
export type InputOf<R> = R extends Rule<infer Input> ? Input : never;

export abstract class DirectoryCommand<Input, Result = CommandResult> extends Command<Result> {
  constructor(readonly call: Call<Input>) {
    super();
  }
}

@Injectable()
export class CommandRunner {
  constructor(
    private readonly writer: Writer,
    private readonly readModel: ReadModel,
    private readonly passwords: Passwords,
    private readonly tokens: Tokens,
    private readonly personalData: PersonalData,
  ) {}

  /**
   * The credential, the route's permission and the rule are judged in one step with the change.
   * `onRecorded` is not called for a preview, a retry or a command that changes nothing.
   */
  async run<Input>(call: Call<Input>, rule: Rule<Input>, onRecorded?: () => void): Promise<CommandResult> {
    const {
      revision,
      createdId,
      events,
      impact = NO_IMPACT,
      token,
    } = await this.submit(call, (directory, now, supplies) => {
      const caller = authenticate(directory, call.credentialId, now);
      if (!caller.user) throw forbidden('A service key changes nothing.');
      const receipt = call.idempotency && findReceipt(directory, caller.user.id, call.idempotency, now);
      if (receipt) return { events: [], receipt };
      admit(directory, caller, call.route);
      const actor = { ...caller, expectedVersions: call.expectedVersions };
      return { actor, events: rule(directory, actor, call.input, supplies) };
    });
    if (call.dryRun) return { revision, dryRun: true, events: events.map(publish), impact };
    if (events.length > 0) onRecorded?.();
    return { revision, id: createdId, token };
  }

  async submit(
    call: Call<unknown>,
    decide: (directory: Directory, now: number, supplies: Supplies) => Decided,
  ): Promise<Outcome & { token: string | undefined }> {
    const supplies = new CommandSupplies(call, this.passwords, this.tokens, this.personalData);
    const outcome = await this.writer.submit({
      decide: (directory, now) => decide(directory, now, supplies.rewind()),
      requestId: call.requestId,
      idempotency: call.idempotency,
      dryRun: call.dryRun,
    });
    await this.readModel.keepUp();
    return { ...outcome, token: supplies.token };
  }
}

/** The handler of a command that one rule decides. */
export function decidedBy<Input>(command: Type<DirectoryCommand<Input>>, rule: Rule<NoInfer<Input>>): Type {
  @CommandHandler(command)
  class RuleHandler implements ICommandHandler<DirectoryCommand<Input>> {
    constructor(private readonly runner: CommandRunner) {}

    execute({ call }: DirectoryCommand<Input>): Promise<CommandResult> {
      return this.runner.run(call, rule);
    }
  }
  return RuleHandler;
}
