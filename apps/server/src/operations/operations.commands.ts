import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { deleteOperation, type Reference, setOperation } from '#domain';
import { type CommandResult, CommandRunner, DirectoryCommand } from '../directory/commands.js';
import { Routes } from '../http/routes.js';

export class SetOperation extends DirectoryCommand<{ operation: Reference; permission?: Reference }> {}
export class DeleteOperation extends DirectoryCommand<{ operation: Reference }> {}

@CommandHandler(SetOperation)
class SetOperationHandler implements ICommandHandler<SetOperation> {
  constructor(
    private readonly runner: CommandRunner,
    private readonly routes: Routes,
  ) {}

  execute({ call }: SetOperation): Promise<CommandResult> {
    return this.runner.run({ ...call, input: { ...call.input, builtIns: this.routes.operations } }, setOperation);
  }
}

@CommandHandler(DeleteOperation)
class DeleteOperationHandler implements ICommandHandler<DeleteOperation> {
  constructor(
    private readonly runner: CommandRunner,
    private readonly routes: Routes,
  ) {}

  execute({ call }: DeleteOperation): Promise<CommandResult> {
    return this.runner.run({ ...call, input: { ...call.input, builtIns: this.routes.operations } }, deleteOperation);
  }
}

export const OPERATION_COMMANDS = [SetOperationHandler, DeleteOperationHandler];
