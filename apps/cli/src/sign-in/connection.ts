import { readFileSync } from 'node:fs';
import { Zonewarden } from '#client';
import type { Surroundings } from '../terminal/surroundings.js';
import { CredentialsFile } from './credentials-file.js';

const DEFAULT_URL = 'http://127.0.0.1:7420';

/** Which server a run talks to, and with which token. */
export class Connection {
  readonly file: CredentialsFile;
  private server: Zonewarden | undefined;
  private caller: Zonewarden | undefined;

  constructor(
    private readonly env: Surroundings['env'],
    private readonly options: () => { readonly url?: string; readonly timeout?: number },
  ) {
    this.file = new CredentialsFile(env);
  }

  get anonymous(): Zonewarden {
    const { url, timeout } = this.options();
    return (this.server ??= new Zonewarden({
      url: url ?? this.variable('URL') ?? this.file.currentUrl ?? DEFAULT_URL,
      timeoutMs: timeout === undefined ? undefined : timeout * 1000,
    }));
  }

  get url(): string {
    return this.anonymous.url;
  }

  get signedIn(): Zonewarden {
    if (this.caller) return this.caller;
    const isNamed = (this.options().url ?? this.variable('URL')) !== undefined;
    if (this.givenToken !== undefined && !isNamed && this.url !== DEFAULT_URL) {
      throw new Error(
        `The token in the environment may not be for ${this.url}, the server of the last login. Give --url or ZONEWARDEN_URL.`,
      );
    }
    const token = this.givenToken ?? this.file.tokenFor(this.url);
    if (token === undefined) {
      throw new Error(`You are not signed in to ${this.url}. Run "zonewarden login", or set ZONEWARDEN_TOKEN.`);
    }
    return (this.caller = this.anonymous.withToken(token));
  }

  /** The environment's token, which goes before a saved one. */
  get givenToken(): string | undefined {
    const [token, file] = [this.variable('TOKEN'), this.variable('TOKEN_FILE')];
    if (file === undefined) return token;
    if (token !== undefined) throw new Error('Set ZONEWARDEN_TOKEN or ZONEWARDEN_TOKEN_FILE, not both.');
    try {
      return readFileSync(file, 'utf8').trim();
    } catch (error) {
      throw new Error(`ZONEWARDEN_TOKEN_FILE names ${file}, which cannot be read.`, { cause: error });
    }
  }

  private variable(name: string): string | undefined {
    const value = this.env[`ZONEWARDEN_${name}`];
    return value === '' ? undefined : value;
  }
}
