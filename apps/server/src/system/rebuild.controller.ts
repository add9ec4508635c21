import { Controller } from '@nestjs/common';
import { CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { type CommandResult, CommandRunner, DirectoryCommand } from '../directory/commands.js';
import { CommandRoute, CurrentCall, Route } from '../http/route.js';
import { REBUILD_STATES, Rebuilds, type RebuildStatus } from './rebuilds.js';

class Rebuild implements RebuildStatus {
  @ApiProperty({ enum: REBUILD_STATES, description: "After `failed`, the server's log names the cause." })
  state!: RebuildStatus['state'];
  @ApiPropertyOptional({ format: 'date-time' }) startedAt?: string;
  @ApiPropertyOptional({ format: 'date-time' }) endedAt?: string;
  @ApiPropertyOptional({ type: 'integer', description: 'How far the new read models are.' }) rebuiltRevision?: number;
}

class RebuildReadModels extends DirectoryCommand<object> {}

@CommandHandler(RebuildReadModels)
export class RebuildReadModelsHandler implements ICommandHandler<RebuildReadModels> {
  constructor(
    private readonly runner: CommandRunner,
    private readonly rebuilds: Rebuilds,
  ) {}

  execute({ call }: RebuildReadModels): Promise<CommandResult> {
    return this.runner.run(
      call,
      () => [{ type: 'RebuildRequested' }],
      () => this.rebuilds.start(),
    );
  }
}

@Controller()
export class RebuildController {
  constructor(
    private readonly commands: CommandBus,
    private readonly rebuilds: Rebuilds,
  ) {}

  @CommandRoute('POST', '/v1/system/rebuild', {
    summary: 'Start rebuilding the read models beside the live ones',
    permission: 'MANAGE_SYSTEM',
  })
  rebuildReadModels(@CurrentCall() call: RebuildReadModels['call']): Promise<object> {
    return this.commands.execute(new RebuildReadModels(call));
  }

  @Route('GET', '/v1/system/rebuild', {
    summary: "This server's latest rebuild",
    permission: 'MANAGE_SYSTEM',
    reply: Rebuild,
  })
  getRebuild(): RebuildStatus {
    return this.rebuilds.status;
  }
}
