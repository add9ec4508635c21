import type { Type } from '@nestjs/common';
import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import {
  type CefRule,
  createCefDestination,
  deleteCefDestination,
  editCefDestination,
  replayCefDestination,
} from '#domain';
import { Replica } from '#event-log';
import { type CommandResult, CommandRunner, DirectoryCommand } from '../directory/commands.js';
import { CefSender } from './cef-sender.js';

type InputOf<R> = R extends CefRule<infer Input> ? Input : never;

export class CreateCefDestination extends DirectoryCommand<InputOf<typeof createCefDestination>> {}
export class EditCefDestination extends DirectoryCommand<InputOf<typeof editCefDestination>> {}
export class ReplayCefDestination extends DirectoryCommand<InputOf<typeof replayCefDestination>> {}
export class DeleteCefDestination extends DirectoryCommand<InputOf<typeof deleteCefDestination>> {}

function decidedWithGuard<Input>(command: Type<DirectoryCommand<Input>>, rule: CefRule<NoInfer<Input>>): Type {
  @CommandHandler(command)
  class CefHandler implements ICommandHandler<DirectoryCommand<Input>> {
    constructor(
      private readonly runner: CommandRunner,
      private readonly replica: Replica,
      private readonly sender: CefSender,
    ) {}

    execute({ call }: DirectoryCommand<Input>): Promise<CommandResult> {
      return this.runner.run(call, (directory, actor, input, supplies) =>
        rule(directory, actor, input, {
          head: this.replica.head.revision,
          newId: () => supplies.newId(),
          requireListed: (url) => this.sender.requireListed(url),
        }),
      );
    }
  }
  return CefHandler;
}

export const CEF_COMMANDS = [
  decidedWithGuard(CreateCefDestination, createCefDestination),
  decidedWithGuard(EditCefDestination, editCefDestination),
  decidedWithGuard(ReplayCefDestination, replayCefDestination),
  decidedWithGuard(DeleteCefDestination, deleteCefDestination),
];
