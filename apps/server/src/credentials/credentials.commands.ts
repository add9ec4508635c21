import { Inject } from '@nestjs/common';
import { CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import {
  changeOwnPassword,
  type Channel,
  createApiKey,
  createServiceKey,
  revokeApiKey,
  revokeServiceKey,
  setPassword,
  signIn,
  signOut,
} from '#domain';
import { CommandRunner, decidedBy, DirectoryCommand, type InputOf } from '../directory/commands.js';
import { SETTINGS, type Settings } from '../startup/settings.js';
import type { Shape } from '../http/shape.js';
import type * as dto from './credentials.dto.js';

type SignedIn = Required<Shape<dto.SignedIn>>;

export class SignIn extends DirectoryCommand<{ username: string; password: string; channel?: Channel }, SignedIn> {}
export class SignOut extends DirectoryCommand<object> {}
export class ChangeOwnPassword extends DirectoryCommand<InputOf<typeof changeOwnPassword>> {}
export class SetPassword extends DirectoryCommand<InputOf<typeof setPassword>> {}
export class CreateApiKey extends DirectoryCommand<InputOf<typeof createApiKey>> {}
export class RevokeApiKey extends DirectoryCommand<InputOf<typeof revokeApiKey>> {}
export class CreateServiceKey extends DirectoryCommand<InputOf<typeof createServiceKey>> {}
export class RevokeServiceKey extends DirectoryCommand<InputOf<typeof revokeServiceKey>> {}

@CommandHandler(SignIn)
class SignInHandler implements ICommandHandler<SignIn> {
  constructor(
    private readonly runner: CommandRunner,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async execute({ call }: SignIn): Promise<SignedIn> {
    const { username, password, channel = 'api' } = call.input;
    const attempt = {
      username,
      password,
      channel,
      sourceAddress: call.sourceAddress,
      lifetimeMs: this.settings.sessionLifetimeMs,
    };
    let session: Pick<SignedIn, 'expiresAt' | 'mustChangePassword'> | undefined;
    const { revision, token } = await this.runner.submit(call, (directory, now, supplies) => {
      const { actor, event } = signIn(directory, now, attempt, supplies);
      session = { expiresAt: event.expiresAt, mustChangePassword: actor.user.password !== 'permanent' };
      return { actor, events: [event] };
    });
    if (!session || token === undefined) throw new Error('A sign-in was recorded without a token.');
    return { token, ...session, revision };
  }
}

export const CREDENTIAL_COMMANDS = [
  SignInHandler,
  decidedBy(SignOut, signOut),
  decidedBy(ChangeOwnPassword, changeOwnPassword),
  decidedBy(SetPassword, setPassword),
  decidedBy(CreateApiKey, createApiKey),
  decidedBy(RevokeApiKey, revokeApiKey),
  decidedBy(CreateServiceKey, createServiceKey),
  decidedBy(RevokeServiceKey, revokeServiceKey),
];
