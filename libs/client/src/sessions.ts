import type { CallOptions, CommandOptions } from './options.js';
import type { Done, Outcome } from './replies.js';
import { Group } from './transport/group.js';
import { path } from './transport/path.js';

export type Channel = 'api' | 'cli' | 'console';

export interface Credentials {
  username: string;
  password: string;
  /** `api` by default. */
  channel?: Exclude<Channel, 'console'>;
}

export interface Session extends Done {
  token: string;
  expiresAt: string;
  /** The token then allows only choosing a new password. */
  mustChangePassword: boolean;
}

export class Sessions extends Group {
  /** Never retried. Pass the token to `withToken`. */
  signIn(credentials: Credentials, options?: Omit<CallOptions, 'retries'>): Promise<Session> {
    return this.transport.json(
      { method: 'POST', path: path`/v1/sessions`, body: credentials, anonymous: true },
      options,
    );
  }

  /** For a page that the server itself serves. The browser keeps the token in a cookie. Never retried. */
  signInToConsole(
    credentials: Omit<Credentials, 'channel'>,
    options?: Omit<CallOptions, 'retries'>,
  ): Promise<Omit<Session, 'token'>> {
    const body = { ...credentials, channel: 'console' };
    return this.transport.json({ method: 'POST', path: path`/v1/sessions`, body, anonymous: true }, options);
  }

  signOut<DryRun extends boolean = false>(options?: CommandOptions<DryRun>): Promise<Outcome<Done, DryRun>> {
    return this.transport.command('DELETE', path`/v1/sessions/current`, undefined, options);
  }
}
