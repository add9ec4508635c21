import { Controller, Res } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import type { FastifyReply } from 'fastify';
import type { Answered } from '../directory/queries.js';
import { CommandRoute, CurrentCall, QueryRoute } from '../http/route.js';
import { ImportConfiguration, ImportUsers } from './transfer.commands.js';
import {
  ConfigurationExportOptions,
  ConfigurationImportOptions,
  Imported,
  UsersImportOptions,
} from './transfer.dto.js';
import { ExportConfiguration, ExportUsers } from './transfer.queries.js';
import { NDJSON, Uploads } from './uploads.js';

/** The revision is a header, so that equal configurations give equal files. */
export function sendFile(reply: FastifyReply, mediaType: string, { text, revision }: Answered<{ text: string }>): void {
  void reply.type(`${mediaType}; charset=utf-8`).header('zonewarden-revision', revision).send(text);
}

@Controller()
export class TransferController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
    private readonly uploads: Uploads,
  ) {}

  @CommandRoute('POST', '/v1/import/users', {
    summary: 'Import users and grants from CSV',
    permission: 'MANAGE_USERS',
    query: UsersImportOptions,
    upload: ['text/csv'],
    reply: Imported,
    otherReply: NDJSON,
  })
  importUsers(@CurrentCall() call: ImportUsers['call'], @Res() reply: FastifyReply): Promise<void> {
    return this.uploads.answer(call, reply, (...parts) => this.commands.execute(new ImportUsers(...parts)));
  }

  @CommandRoute('POST', '/v1/import/configuration', {
    summary: 'Import a configuration from YAML or JSON',
    permission: 'MANAGE_SYSTEM',
    query: ConfigurationImportOptions,
    upload: ['application/yaml', 'application/json'],
    reply: Imported,
    otherReply: NDJSON,
  })
  importConfiguration(@CurrentCall() call: ImportConfiguration['call'], @Res() reply: FastifyReply): Promise<void> {
    return this.uploads.answer(call, reply, (...parts) => this.commands.execute(new ImportConfiguration(...parts)));
  }

  @QueryRoute('/v1/export/users', {
    summary: 'The users and grants that the caller can see, as CSV',
    permission: 'MANAGE_USERS',
    reply: 'text/csv',
  })
  async exportUsers(@CurrentCall() call: ExportUsers['call'], @Res() reply: FastifyReply): Promise<void> {
    sendFile(reply, 'text/csv', await this.queries.execute(new ExportUsers(call)));
  }

  @QueryRoute('/v1/export/configuration', {
    summary: 'The configuration that the caller can see, without secrets',
    permission: 'MANAGE_SYSTEM',
    query: ConfigurationExportOptions,
    reply: 'application/yaml',
    otherReply: 'application/json',
  })
  async exportConfiguration(
    @CurrentCall() call: ExportConfiguration['call'],
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendFile(
      reply,
      `application/${call.input.format ?? 'yaml'}`,
      await this.queries.execute(new ExportConfiguration(call)),
    );
  }
}
