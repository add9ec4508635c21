import type { CallOptions, ClientOptions } from '../options.js';

export interface Limits {
  readonly timeoutMs: number;
  readonly retries: number;
}

export interface Settings extends Limits {
  /** Without a slash at its end. */
  readonly url: string;
  readonly token: string | undefined;
}

const DEFAULTS: Limits = { timeoutMs: 30_000, retries: 2 };

/** No message repeats the URL or the token, which may hold a secret. */
export function settingsOf(options: ClientOptions): Settings {
  const url = URL.canParse(String(options.url)) ? new URL(options.url) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') {
    throw new TypeError('The URL must be a whole http:// or https:// address.');
  }
  if (url.username || url.password || url.search || url.hash) {
    throw new TypeError('The URL must have no username, password, query or fragment.');
  }
  const token = options.token?.trim();
  if (token && !/^[!-~]+$/.test(token)) throw new TypeError('The token has a character that no token has.');
  return { url: url.origin + url.pathname.replace(/\/+$/, ''), token, ...limitsOf(options, DEFAULTS) };
}

export function limitsOf(options: CallOptions, defaults: Limits): Limits {
  const { timeoutMs = defaults.timeoutMs, retries = defaults.retries } = options;
  if (!(timeoutMs > 0)) throw new TypeError('timeoutMs must be more than 0.');
  if (!Number.isInteger(retries) || retries < 0) throw new TypeError('retries must be a whole number, 0 or more.');
  return { timeoutMs, retries };
}
