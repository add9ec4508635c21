export interface ClientOptions {
  /** The server, such as `http://127.0.0.1:7420`. A path in it goes before every route. */
  url: string | URL;
  /** A sign-in's token, an API key or a service key. */
  token?: string;
  /** For a whole call, with its retries. 30,000 by default; `Infinity` waits for ever. */
  timeoutMs?: number;
  /** How often a call that is safe to repeat is sent again. 2 by default. */
  retries?: number;
}

export interface CallOptions {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  timeoutMs?: number;
  retries?: number;
}

export interface ReadOptions extends CallOptions {
  /** Answer from this revision or a later one. */
  atLeast?: number;
  /** `full` answers from the log's head. */
  consistency?: 'bounded' | 'full';
}

export interface ListOptions extends ReadOptions {
  /** The size of a page, not of the list: 100 by default, 1,000 at most. */
  limit?: number;
  /** The `next` of an earlier page. */
  cursor?: string;
  /** The start of a name, in any letter case. */
  search?: string;
}

export interface CommandOptions<DryRun extends boolean = boolean> extends CallOptions {
  /** Records nothing, and answers with a preview. */
  dryRun?: DryRun;
  /** A random one by default. Give your own to repeat a command from another call or process. */
  idempotencyKey?: string;
}

export interface Precondition {
  /** Refuses with `version-mismatch` unless the target has this `version`, or for `*` any. */
  ifMatch?: number | '*';
}

export interface EditOptions<DryRun extends boolean = boolean> extends CommandOptions<DryRun>, Precondition {}

export interface PasswordOptions extends Omit<CallOptions, 'retries'>, Precondition {}
