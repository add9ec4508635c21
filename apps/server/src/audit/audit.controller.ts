import { Readable } from 'node:stream';
import { Controller, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import type { Page } from '../directory/paging.js';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { ListOptions, listReplyOf } from '../http/shared.dto.js';
import { sendFile } from '../transfer/transfer.controller.js';
import * as dto from './audit.dto.js';
import { DiffAccess, EraseUser, ListAudit, ReviewAccess } from './audit.handlers.js';
import { ReplayConfiguration } from './replay.js';
import { TRAIL_FORMATS } from './trail-file.js';
import type { Entry } from './trail.js';

const EXPORT_PAGE = 500;

@Controller()
export class AuditController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @QueryRoute('/v1/audit', {
    summary: 'The audit trail, newest first',
    permission: 'NONE',
    query: dto.TrailOptions,
    reply: listReplyOf(dto.Entry),
  })
  listAudit(@CurrentCall() call: ListAudit['call']): Promise<object> {
    return this.queries.execute(new ListAudit(call));
  }

  /** Each page is a query of its own, so the export ends when the caller's credential does. */
  @QueryRoute('/v1/audit/export', {
    summary: 'The audit trail as CSV or JSON Lines',
    permission: 'NONE',
    query: dto.TrailExportOptions,
    reply: 'text/csv',
    otherReply: 'application/x-ndjson',
  })
  async exportAudit(
    @CurrentCall() call: ListAudit['call'] & { input: { format?: keyof typeof TRAIL_FORMATS } },
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Readable> {
    const { mediaType, head, text } = TRAIL_FORMATS[call.input.format ?? 'csv'];
    const pageAt = (cursor?: string): Promise<Page<Entry> & { revision: number }> =>
      this.queries.execute(new ListAudit({ ...call, input: { ...call.input, cursor, limit: EXPORT_PAGE } }));
    let page = await pageAt();
    async function* chunks(): AsyncGenerator<string> {
      yield head + text(page.items);
      while (page.next !== null) yield text((page = await pageAt(page.next)).items);
    }
    reply.type(mediaType).header('zonewarden-revision', page.revision);
    return Readable.from(chunks(), { objectMode: false });
  }

  @QueryRoute('/v1/audit/replay', {
    summary: 'The whole configuration as it stood, from the log alone',
    permission: 'BYPASS_ACCESS',
    query: dto.ReplayOptions,
    reply: 'application/yaml',
    otherReply: 'application/json',
  })
  async replayConfiguration(
    @CurrentCall() call: ReplayConfiguration['call'],
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendFile(
      reply,
      `application/${call.input.format ?? 'yaml'}`,
      await this.queries.execute(new ReplayConfiguration(call)),
    );
  }

  @QueryRoute('/v1/audit/diff', {
    summary: 'Who gained and lost what between two moments',
    permission: 'MANAGE_USERS',
    query: dto.DiffOptions,
    reply: listReplyOf(dto.AccessChange),
  })
  diffAccess(@CurrentCall() call: DiffAccess['call']): Promise<object> {
    return this.queries.execute(new DiffAccess(call));
  }

  @QueryRoute('/v1/organizations/:organization/review', {
    summary: 'Each member, with who granted their roles and their last sign-in',
    permission: 'MANAGE_USERS',
    query: ListOptions,
    reply: listReplyOf(dto.ReviewedMember),
  })
  reviewAccess(@CurrentCall() call: ReviewAccess['call']): Promise<object> {
    return this.queries.execute(new ReviewAccess(call));
  }

  @CommandRoute('POST', '/v1/users/:user/erasure', {
    summary: "Make a deleted user's personal data unreadable, by id",
    permission: 'BYPASS_ACCESS',
  })
  eraseUser(@CurrentCall() call: EraseUser['call']): Promise<object> {
    return this.commands.execute(new EraseUser(call));
  }
}
