/** An attempt that failed. Its message is shown and logged, so it holds no URL, address or part of a reply. */
export class DeliveryFailure extends Error {
  constructor(
    message: string,
    readonly reply: { readonly status?: number; readonly retryAfterMs?: number } = {},
  ) {
    super(message);
  }
}

/** Of any other error only the code is kept, such as ECONNREFUSED. */
function failureOf(error: unknown): DeliveryFailure {
  if (error instanceof DeliveryFailure) return error;
  const code: unknown = typeof error === 'object' && error !== null ? Reflect.get(error, 'code') : undefined;
  return new DeliveryFailure(`The connection failed${typeof code === 'string' ? ` (${code})` : ''}.`);
}

export type Send = (signal: AbortSignal) => Promise<void>;

/** Gives undefined for a success. It ends after `timeoutMs`, or at `cutOff`, whether or not `send` heeds its signal. */
export async function attempt(
  send: Send,
  timeoutMs: number,
  cutOff?: AbortSignal,
): Promise<DeliveryFailure | undefined> {
  const ending = new AbortController();
  const end = (): void => ending.abort();
  const late = new Promise<DeliveryFailure>((resolve) => {
    ending.signal.addEventListener('abort', () => resolve(new DeliveryFailure(`No answer came in ${timeoutMs} ms.`)));
  });
  const timer = setTimeout(end, timeoutMs);
  cutOff?.addEventListener('abort', end);
  try {
    return await Promise.race([late, send(ending.signal).then(() => undefined, failureOf)]);
  } finally {
    clearTimeout(timer);
    cutOff?.removeEventListener('abort', end);
  }
}
