import { NoAnswerError, ZonewardenError } from '../errors.js';

// A 502 or a 504 is a proxy's way of saying that the connection was lost.
const PASSING = [429, 502, 503, 504];

export function backoffAfter(retriesMade: number): number {
  return Math.min(200 * 2 ** retriesMade, 5000) * (0.5 + Math.random() / 2);
}

/** How long to wait before sending again, or undefined if that would not help. */
export function delayAfter(error: unknown, retriesMade: number): number | undefined {
  const backoff = backoffAfter(retriesMade);
  if (error instanceof NoAnswerError) return error.code === 'timeout' ? undefined : backoff;
  if (!(error instanceof ZonewardenError) || !PASSING.includes(error.status)) return undefined;
  return Math.max(backoff, (error.retryAfterSeconds ?? 0) * 1000);
}

/** Ends early when the signal aborts. */
export function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, signal.aborted ? 0 : ms);
    signal.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    }
  });
}
