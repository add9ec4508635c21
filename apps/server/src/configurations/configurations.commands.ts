import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { type Attachment, deleteConfiguration, lookUpConfiguration, saveConfiguration, setAttachment } from '#domain';
import { type CommandResult, CommandRunner, decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';

export class SaveConfiguration extends DirectoryCommand<InputOf<typeof saveConfiguration>> {}
export class DeleteConfiguration extends DirectoryCommand<InputOf<typeof deleteConfiguration>> {}
export class AttachConfiguration extends DirectoryCommand<Attachment> {}
export class DetachConfiguration extends DirectoryCommand<Attachment> {}

/** Answers with the version too. An editor that had to read it back could pick up someone else's. */
@CommandHandler(SaveConfiguration)
class SaveConfigurationHandler implements ICommandHandler<SaveConfiguration> {
  constructor(private readonly runner: CommandRunner) {}

  async execute({ call }: SaveConfiguration): Promise<CommandResult & { version?: number }> {
    let unchanged: { version: number } | undefined;
    const result = await this.runner.run(call, (directory, actor, input, supplies) => {
      const events = saveConfiguration(directory, actor, input, supplies);
      unchanged = events.length > 0 ? undefined : lookUpConfiguration(directory, actor, input.configuration, supplies);
      return events;
    });
    return result.dryRun ? result : { ...result, version: unchanged?.version ?? result.revision };
  }
}

export const CONFIGURATION_COMMANDS = [
  SaveConfigurationHandler,
  decidedBy(DeleteConfiguration, deleteConfiguration),
  decidedBy(AttachConfiguration, (directory, actor, input, supplies) =>
    setAttachment(directory, actor, { ...input, attached: true }, supplies),
  ),
  decidedBy(DetachConfiguration, (directory, actor, input, supplies) =>
    setAttachment(directory, actor, { ...input, attached: false }, supplies),
  ),
];
