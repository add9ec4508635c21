/**
 * Thrown by a directory or by supplies that must fetch or compute something first. Rules are pure and synchronous, so
 * whoever runs one waits for `ready` and runs it again. Rules never catch it.
 */
export class Pending extends Error {
  constructor(readonly ready: Promise<unknown>) {
    // A stack trace would cost more than the lookup that is being waited for.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super('A value is not ready yet.');
    Error.stackTraceLimit = stackTraceLimit;
    // A failure reaches whoever awaits `ready`, which may be later than this tick.
    ready.catch(() => undefined);
  }
}

export async function untilReady<T>(attempt: () => T | Promise<T>): Promise<T> {
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.ready;
    }
  }
}
