import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { isRecord } from '../input/json.js';
import type { Surroundings } from '../terminal/surroundings.js';

interface Contents {
  /** The server of the latest sign-in. */
  readonly current: string | undefined;
  readonly tokens: Map<string, string>;
}

function configurationFolder(env: Surroundings['env']): string {
  if (env.ZONEWARDEN_CONFIG_DIR) return env.ZONEWARDEN_CONFIG_DIR;
  if (env.XDG_CONFIG_HOME && isAbsolute(env.XDG_CONFIG_HOME)) return join(env.XDG_CONFIG_HOME, 'zonewarden');
  if (process.platform === 'win32' && env.APPDATA) return join(env.APPDATA, 'zonewarden');
  return join(env.HOME ?? homedir(), '.config', 'zonewarden');
}

/** Keeps each token under the URL that issued it, so that none is ever sent to another server. */
export class CredentialsFile {
  readonly path: string;

  constructor(env: Surroundings['env']) {
    this.path = join(configurationFolder(env), 'credentials.json');
  }

  get currentUrl(): string | undefined {
    return this.read().current;
  }

  tokenFor(url: string): string | undefined {
    return this.read().tokens.get(url);
  }

  save(url: string, token: string): void {
    this.write({ current: url, tokens: this.read().tokens.set(url, token) });
  }

  forget(url: string): void {
    const contents = this.read();
    if (contents.tokens.delete(url)) this.write(contents);
  }

  private read(): Contents {
    let stored: unknown;
    try {
      stored = JSON.parse(readFileSync(this.path, 'utf8'));
    } catch (error) {
      if (isRecord(error) && error.code === 'ENOENT') return { current: undefined, tokens: new Map() };
      // A parser's message quotes the file, tokens and all.
      if (!(error instanceof SyntaxError)) throw error;
    }
    if (!isRecord(stored) || !isRecord(stored.servers)) {
      throw new Error(`${this.path} is damaged. Delete it, and run "zonewarden login".`);
    }
    const tokens = new Map<string, string>();
    for (const [url, server] of Object.entries(stored.servers)) {
      if (isRecord(server) && typeof server.token === 'string') tokens.set(url, server.token);
    }
    return { current: typeof stored.current === 'string' ? stored.current : undefined, tokens };
  }

  /** Replaces the file in one step, with one that was never readable by others. */
  private write({ current, tokens }: Contents): void {
    const servers = Object.fromEntries([...tokens].map(([url, token]) => [url, { token }]));
    const draft = `${this.path}.${randomUUID()}`;
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    try {
      writeFileSync(draft, `${JSON.stringify({ current, servers }, null, 2)}\n`, { mode: 0o600, flag: 'wx' });
      renameSync(draft, this.path);
    } finally {
      rmSync(draft, { force: true });
    }
  }
}
