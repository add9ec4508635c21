import { setImmediate } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Client } from './client.js';
import { isRefusal, NotSent } from './failures.js';
import { SilenceTimer } from './silence.js';

export type Lane = 'log' | 'keys';

export interface CallContext {
  readonly client: Client;
  /** Followers may be behind. The deadline only frees the call: reads ignore it, and the silence timer comes first. */
  readonly options: { readonly requiresLeader: true; readonly deadline: number };
  /** Shows that the server is still answering. */
  readonly heard: () => void;
  /** How to release the call, if it is given up. */
  readonly onSilence: (cancel: () => void) => void;
}

export type Call<T> = (context: CallContext) => Promise<T>;

/** One client, in use until its first failure. Calls that are under way then finish, and those that wait fail. */
export class Connection {
  // A connection carries 100 calls and stalls further ones without a sign. Keys never take the log's share.
  private readonly lanes = { log: pLimit(24), keys: pLimit(64) };
  private readonly calls = new Set<Promise<unknown>>();
  private readonly retirement = new AbortController();
  private readonly channel: Promise<{ close(): void }>;
  private closing: Promise<void> | undefined;
  readonly retired: AbortSignal = this.retirement.signal;

  constructor(
    private readonly client: Client,
    private readonly silenceMs: number,
  ) {
    this.channel = client.openChannel();
    this.channel.catch((error: unknown) => void this.retire(error));
  }

  async run<T>(lane: Lane, call: Call<T>): Promise<T> {
    const outcome = this.lanes[lane](() => this.attempt(call));
    this.calls.add(outcome);
    try {
      return await outcome;
    } finally {
      this.calls.delete(outcome);
    }
  }

  /** Resolves when the calls under way have ended. */
  retire(reason: unknown): Promise<void> {
    this.retirement.abort(reason);
    return (this.closing ??= this.closeWhenIdle());
  }

  private async attempt<T>(call: Call<T>): Promise<T> {
    if (this.retired.aborted) throw new NotSent(this.retired.reason);
    try {
      // Discovery is a step of its own, so that a call that has been given up is not sent when discovery ends.
      await this.untilSilence(() => this.channel).catch((error: unknown) => Promise.reject(new NotSent(error)));
      return await this.untilSilence(call);
    } catch (error) {
      if (!isRefusal(error)) void this.retire(error);
      throw error;
    }
  }

  private async untilSilence<T>(call: Call<T>): Promise<T> {
    const { client, silenceMs } = this;
    let cancel: (() => void) | undefined;
    let timer: SilenceTimer | undefined;
    try {
      return await new Promise<T>((resolve, reject) => {
        timer = new SilenceTimer(silenceMs, () => {
          // In this order, because a cancelled read ends as though it were complete.
          reject(new Error(`No answer for ${silenceMs} ms.`));
          cancel?.();
        });
        call({
          client,
          options: { requiresLeader: true, deadline: 2 * silenceMs },
          heard: () => timer?.heard(),
          onSilence: (release) => (cancel = release),
        }).then(resolve, reject);
      });
    } finally {
      timer?.stop();
    }
  }

  /** An append that starts on a closed channel throws where nobody can catch it. */
  private async closeWhenIdle(): Promise<void> {
    await Promise.allSettled(this.calls);
    // The client cancels reads and subscriptions a turn after it is asked to.
    await setImmediate();
    this.channel.then(
      (channel) => channel.close(),
      () => undefined,
    );
  }
}
