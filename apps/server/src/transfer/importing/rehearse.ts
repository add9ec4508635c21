import { type DirectoryEvent, Pending, Refusal } from '#domain';
import { MAX_APPEND_BYTES } from '#event-log';
import type { Findings } from '../files/findings.js';
import { Pace } from '../pace.js';
import { countInto, type Counts, type PlannedChange, subjectOf } from './plan.js';
import type { Script, Step, Trial } from './step.js';

export const MAX_PLAN_ENTRIES = 10_000;
/** No stored event's metadata is shorter, so steps that are reckoned too large for one append really are. */
const METADATA_BYTES = 340;
const ORGANIZATION_BYTES = 21;
/** Leaves room for the metadata that is not reckoned. A batch that is too large all the same is split. */
const BATCH_BYTES = 0.8 * MAX_APPEND_BYTES;

export interface Rehearsal {
  /** The steps that change something, in one batch if they may fit one append. */
  readonly batches: Step[][];
  readonly counts: Counts;
  readonly plan: PlannedChange[];
}

function bytesOf(events: readonly DirectoryEvent[], audience: number): number {
  return Buffer.byteLength(JSON.stringify(events)) + events.length * METADATA_BYTES + audience * ORGANIZATION_BYTES;
}

/** Takes every step on a copy of the state. Refuses the file, with all its errors, if it has any. */
export async function rehearse(
  script: Script,
  trial: Trial,
  findings: Findings,
  onProgress: (done: number) => void,
): Promise<Rehearsal> {
  const batches: Step[][] = [];
  const counts = {};
  const plan: PlannedChange[] = [];
  let [done, total, room] = [0, 0, 0];

  function take(step: Step): void {
    const { events, audience } = trial.take(step);
    if (events.length === 0) return;
    const bytes = bytesOf(events, audience);
    if (bytes > MAX_APPEND_BYTES)
      throw new Refusal('too-large', "One entry's events may take 1 MiB. Shorten this one.");
    if (bytes > room) {
      batches.push([]);
      room = BATCH_BYTES;
    }
    batches.at(-1)?.push(step);
    room -= bytes;
    total += bytes;
    countInto(counts, events);
    for (const event of events) {
      if (plan.length < MAX_PLAN_ENTRIES) plan.push({ line: step.line, change: event.type, subject: subjectOf(event) });
    }
  }

  function attempt(step: Step): Pending | undefined {
    try {
      take(step);
    } catch (error) {
      if (error instanceof Pending) return error;
      if (!(error instanceof Refusal)) throw error;
      findings.error(step, step.line === undefined ? `Cannot prune ${step.field}: ${error.message}` : error.message);
    }
    return undefined;
  }

  const pace = new Pace();
  for (const step of script.steps(trial)) {
    for (let pending = attempt(step); pending; pending = attempt(step)) await pending.ready;
    done += 1;
    if (pace.isDue) {
      onProgress(Math.min(done, script.length));
      await pace.rest();
    }
  }
  if (findings.hasErrors) throw findings.refusal();
  return { batches: total > 0 && total <= MAX_APPEND_BYTES ? [batches.flat()] : batches, counts, plan };
}
