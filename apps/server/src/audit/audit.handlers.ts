import { CommandHandler, type ICommandHandler, QueryHandler } from '@nestjs/cqrs';
import { eraseUser } from '#domain';
import { type CommandResult, CommandRunner, DirectoryCommand, type InputOf } from '../directory/commands.js';
import type { Page, Paging } from '../directory/paging.js';
import { type Answered, answeredBy, DirectoryQuery, QueryRunner } from '../directory/queries.js';
import { type AccessChange, diffAccess, type DiffQuery } from './diff.js';
import { Erasures } from './erasures.js';
import { Refusals } from './refusals.js';
import { ReplayHandler } from './replay.js';
import { reviewAccess, type ReviewedMember, type ReviewQuery } from './review.js';
import type { TrailFilter } from './trail-search.js';
import { type Entry, listEntries } from './trail.js';

export class ListAudit extends DirectoryQuery<TrailFilter & Paging, Page<Entry>> {}
export class DiffAccess extends DirectoryQuery<DiffQuery, Page<AccessChange>> {}
export class ReviewAccess extends DirectoryQuery<ReviewQuery, Page<ReviewedMember>> {}
export class EraseUser extends DirectoryCommand<InputOf<typeof eraseUser>> {}

@QueryHandler(ListAudit)
class ListAuditHandler {
  constructor(
    private readonly runner: QueryRunner,
    private readonly refusals: Refusals,
  ) {}

  async execute({ call }: ListAudit): Promise<Answered<Page<Entry>>> {
    await this.refusals.recorded();
    return this.runner.run(call, listEntries);
  }
}

@CommandHandler(EraseUser)
class EraseUserHandler implements ICommandHandler<EraseUser> {
  constructor(
    private readonly runner: CommandRunner,
    private readonly erasures: Erasures,
  ) {}

  /** Answers only once the key is gone. If that fails, the reply is a 503 and the server keeps trying. */
  async execute({ call }: EraseUser): Promise<CommandResult> {
    const result = await this.runner.run(call, eraseUser);
    if (!call.dryRun) await this.erasures.finish();
    return result;
  }
}

export const AUDIT_HANDLERS = [
  ListAuditHandler,
  EraseUserHandler,
  ReplayHandler,
  answeredBy(DiffAccess, diffAccess),
  answeredBy(ReviewAccess, reviewAccess),
];
