import { invalid } from '../refusal.js';

export interface Replay {
  id: string;
  /** The revision to go on after. */
  after: number;
}

export function requireInLog({ after }: Replay, { head }: { readonly head: number }): void {
  if (after > head) throw invalid('after', `is past the head of the log, which is ${head}`);
}
