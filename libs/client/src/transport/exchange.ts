import { NoAnswerError, ZonewardenError } from '../errors.js';
import type { CallOptions } from '../options.js';
import { delayAfter, pause } from './backoff.js';
import { errorOf } from './problems.js';
import { type ApiRequest, initOf, isRepeatable, urlOf } from './request.js';
import { type Limits, limitsOf, type Settings } from './settings.js';

/** A longer timer would fire at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

/** One call, through all its attempts. */
export class Exchange {
  readonly #controller = new AbortController();
  readonly #limits: Limits;

  constructor(
    private readonly settings: Settings,
    private readonly request: ApiRequest,
    private readonly options: CallOptions,
  ) {
    this.#limits = limitsOf(options, settings);
  }

  /** `read` is part of each attempt, so a reply that breaks off counts as lost. */
  send<Result>(read: (response: Response) => Promise<Result>): Promise<Result> {
    const { signal } = this.#controller;
    const url = urlOf(this.settings, this.request);
    const init = { ...initOf(this.settings, this.request), signal };
    const retries = isRepeatable(this.request) ? this.#limits.retries : 0;
    const deadline = performance.now() + Math.min(this.#limits.timeoutMs, MAX_TIMER_MS);

    return this.within(async () => {
      for (let retriesMade = 0; ; retriesMade++) {
        try {
          const response = await fetch(url, init);
          if (!response.ok) throw errorOf(response, await response.text(), this.request.idempotencyKey);
          return await read(response);
        } catch (thrown) {
          const error = this.#failureOf(thrown);
          const delay = retriesMade < retries && !signal.aborted ? delayAfter(error, retriesMade) : undefined;
          if (delay === undefined || performance.now() + delay >= deadline) throw error;
          await pause(delay, signal);
        }
      }
    });
  }

  /** Waits for work on this call's connection, until the timeout or the caller's signal ends it. */
  async within<Result>(work: () => Promise<Result>): Promise<Result> {
    const { signal } = this.options;
    const { timeoutMs } = this.#limits;
    const abort = (): void => this.#controller.abort(signal?.reason);
    const timer = timeoutMs > MAX_TIMER_MS ? undefined : setTimeout(() => this.#timeOut(), timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      if (signal?.aborted) abort();
      this.#controller.signal.throwIfAborted();
      return await work();
    } catch (thrown) {
      throw this.#failureOf(thrown);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }

  close(): void {
    this.#controller.abort();
  }

  #timeOut(): void {
    const message = `${this.settings.url} did not answer within ${this.#limits.timeoutMs} ms.`;
    this.#controller.abort(new NoAnswerError('timeout', message, { idempotencyKey: this.request.idempotencyKey }));
  }

  #failureOf(cause: unknown): unknown {
    if (this.#controller.signal.aborted) return this.#controller.signal.reason;
    if (cause instanceof ZonewardenError || cause instanceof NoAnswerError) return cause;
    const code = codeOf(cause);
    const message = `The connection to ${this.settings.url} failed${code === undefined ? '' : ` (${code})`}.`;
    return new NoAnswerError('connection-failed', message, { cause, idempotencyKey: this.request.idempotencyKey });
  }
}

/** Node names what went wrong, such as ECONNREFUSED, in a cause. Browsers do not say. */
function codeOf(error: unknown): string | undefined {
  if (typeof error !== 'object' || error === null) return undefined;
  if ('code' in error && typeof error.code === 'string') return error.code;
  return 'cause' in error ? codeOf(error.cause) : undefined;
}
