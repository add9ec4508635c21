import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Call } from '../directory/call.js';
import { DirectoryCommand } from '../directory/commands.js';
import { readConfigurationScript } from './configuration/import-configuration.js';
import { Importer, type ImportResult, type Upload } from './importing/importer.js';
import { readUsersScript } from './users/import-users.js';

abstract class ImportCommand<Options> extends DirectoryCommand<Options, ImportResult> {
  constructor(
    call: Call<Options>,
    readonly upload: Upload,
  ) {
    super(call);
  }
}

export class ImportUsers extends ImportCommand<{ createOrganizations?: boolean }> {}
export class ImportConfiguration extends ImportCommand<{ prune?: boolean }> {}

@CommandHandler(ImportUsers)
class ImportUsersHandler implements ICommandHandler<ImportUsers> {
  constructor(private readonly importer: Importer) {}

  execute({ call, upload }: ImportUsers): Promise<ImportResult> {
    return this.importer.run(call, upload, (text, findings) => readUsersScript(text, findings, call.input));
  }
}

@CommandHandler(ImportConfiguration)
class ImportConfigurationHandler implements ICommandHandler<ImportConfiguration> {
  constructor(private readonly importer: Importer) {}

  execute({ call, upload }: ImportConfiguration): Promise<ImportResult> {
    return this.importer.run(call, upload, (text, findings) => readConfigurationScript(text, findings, call.input));
  }
}

export const TRANSFER_COMMANDS = [ImportUsersHandler, ImportConfigurationHandler];
