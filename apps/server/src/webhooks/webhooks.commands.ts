import type { Type } from '@nestjs/common';
import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import {
  createWebhook,
  deleteWebhook,
  editWebhook,
  replayWebhook,
  rotateWebhookSecret,
  type Rule,
  type WebhookRule,
} from '#domain';
import { Replica } from '#event-log';
import { type CommandResult, CommandRunner, DirectoryCommand } from '../directory/commands.js';
import { WebhookSender } from './webhook-sender.js';
import { newSecret, WebhookVault } from './webhook-vault.js';

type Result = CommandResult & { readonly secret?: string };
type InputOf<R> = R extends WebhookRule<infer Input> ? Input : never;

export class CreateWebhook extends DirectoryCommand<InputOf<typeof createWebhook>> {}
export class EditWebhook extends DirectoryCommand<InputOf<typeof editWebhook>> {}
export class RotateWebhookSecret extends DirectoryCommand<InputOf<typeof rotateWebhookSecret>> {}
export class ReplayWebhook extends DirectoryCommand<InputOf<typeof replayWebhook>> {}
export class DeleteWebhook extends DirectoryCommand<InputOf<typeof deleteWebhook>> {}

function decidedWithVault<Input>(command: Type<DirectoryCommand<Input>>, rule: WebhookRule<NoInfer<Input>>): Type {
  @CommandHandler(command)
  class WebhookHandler implements ICommandHandler<DirectoryCommand<Input>> {
    constructor(
      private readonly runner: CommandRunner,
      private readonly replica: Replica,
      private readonly vault: WebhookVault,
      private readonly sender: WebhookSender,
    ) {}

    async execute({ call }: DirectoryCommand<Input>): Promise<Result> {
      const { replica, vault, sender } = this;
      let issued: string | undefined;
      let secret: string | undefined;
      const supplied: Rule<Input> = (directory, actor, input, supplies) =>
        rule(directory, actor, input, {
          head: replica.head.revision,
          newId: () => supplies.newId(),
          sealUrl(id, url) {
            sender.guard.requirePossible(new URL(url));
            return { origin: new URL(url).origin, url: vault.seal(id, 'url', url) };
          },
          openUrl: (id, url) => vault.open(id, 'url', url),
          issueSecret: (id) => vault.seal(id, 'secret', (issued ??= newSecret())),
        });
      const result = await this.runner.run(call, supplied, () => (secret = issued));
      return { ...result, secret };
    }
  }
  return WebhookHandler;
}

export const WEBHOOK_COMMANDS = [
  decidedWithVault(CreateWebhook, createWebhook),
  decidedWithVault(EditWebhook, editWebhook),
  decidedWithVault(RotateWebhookSecret, rotateWebhookSecret),
  decidedWithVault(ReplayWebhook, replayWebhook),
  decidedWithVault(DeleteWebhook, deleteWebhook),
];
