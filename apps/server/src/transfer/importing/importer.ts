import { Injectable } from '@nestjs/common';
import {
  admit,
  type Change,
  type DirectoryEvent,
  type DirectoryState,
  findReceipt,
  type ImportSummary,
  type Receipt,
  Refusal,
  StoreUnavailable,
  type Supplies,
} from '#domain';
import { PersonalData, Replica } from '#event-log';
import { ReadModel } from '#read-model';
import type { Decided } from '../../directory/batch.js';
import type { Call } from '../../directory/call.js';
import { Clock } from '../../directory/clock.js';
import { Writer } from '../../directory/writer.js';
import { Routes } from '../../http/routes.js';
import { Findings } from '../files/findings.js';
import { decodeText } from '../files/text.js';
import { BatchSupplies, RehearsalSupplies } from './import-supplies.js';
import { countInto, type PlannedChange, totalOf } from './plan.js';
import { rehearse } from './rehearse.js';
import { type Script, type Step, Trial } from './step.js';

export interface Progress {
  readonly phase: 'checking' | 'writing';
  readonly done: number;
  readonly total: number;
}

export interface Upload {
  readonly bytes: Buffer;
  /** Throws once the sender has gone, which ends the import between two batches. */
  readonly report: (progress: Progress) => void;
}

export interface ImportResult extends ImportSummary {
  readonly revision: number;
  readonly dryRun?: true;
  readonly plan?: readonly PlannedChange[];
}

export type ScriptReader = (text: string, findings: Findings) => Promise<Script>;

const NOTHING: ImportSummary = { atomic: true, batches: 0, changes: 0, counts: {}, notes: [] };

function withBatch(before: ImportSummary, events: readonly DirectoryEvent[]): ImportSummary {
  const counts = countInto({ ...before.counts }, events);
  const batches = before.batches + (events.length > 0 ? 1 : 0);
  return { atomic: batches <= 1, batches, changes: totalOf(counts), counts, notes: before.notes };
}

/** Checks a whole file on a copy of the state, and then decides its changes again at the log's head. */
@Injectable()
export class Importer {
  constructor(
    private readonly replica: Replica,
    private readonly writer: Writer,
    private readonly readModel: ReadModel,
    private readonly personalData: PersonalData,
    private readonly routes: Routes,
    private readonly clock: Clock,
  ) {}

  async run(call: Call, { bytes, report }: Upload, read: ScriptReader): Promise<ImportResult> {
    const findings = new Findings();
    const supplies = new RehearsalSupplies(this.personalData);
    // A refusal or "nothing to do" counts only at the true head.
    await this.replica.sync();
    const receipt = admitOrRecall(call, this.trial(call, this.replica.state, this.clock.now(), supplies));
    if (receipt) return this.resultAt(receipt.revision, receipt.summary ?? NOTHING);

    const script = await read(decodeText(bytes, findings), findings);
    await this.replica.sync();
    const { revision } = this.replica.head;
    const trial = this.trial(call, this.replica.state.clone(), this.clock.now(), supplies);
    admit(trial.state, trial.actor, call.route);
    const { batches, counts, plan } = await rehearse(script, trial, findings, (done) =>
      report({ phase: 'checking', done, total: script.length }),
    );
    const start = { ...NOTHING, notes: findings.notes };
    if (!call.dryRun) return this.write(call, batches, { revision, ...start }, report);
    const planned = { atomic: batches.length <= 1, batches: batches.length, changes: totalOf(counts), counts };
    return { revision, dryRun: true, ...start, ...planned, plan };
  }

  private async write(
    call: Call,
    batches: Step[][],
    start: ImportResult,
    report: Upload['report'],
  ): Promise<ImportResult> {
    const total = batches.reduce((sum, steps) => sum + steps.length, 0);
    let [result, done] = [start, 0];
    for (let steps = batches.shift(); steps; steps = batches.shift()) {
      report({ phase: 'writing', done, total });
      try {
        result = await this.append(call, steps, result, batches.length === 0);
        done += steps.length;
      } catch (error) {
        if (error instanceof StoreUnavailable && result.changes > 0) {
          throw stopped(
            new Refusal('unavailable', 'The event log stopped answering.', { retryAfterSeconds: 1 }),
            result,
          );
        }
        if (!(error instanceof Refusal)) throw error;
        if (error.code !== 'too-large' || steps.length === 1) throw stopped(error, result);
        const half = steps.length >>> 1;
        batches.unshift(steps.slice(0, half), steps.slice(half));
      }
    }
    return this.resultAt(result.revision, result);
  }

  /** The receipt rides on the last batch, so that a retry finishes an import that was cut short. */
  private async append(
    call: Call,
    steps: readonly Step[],
    before: ImportSummary,
    isLast: boolean,
  ): Promise<ImportResult> {
    const supplies = new BatchSupplies(this.personalData);
    let summary = before;
    const decide = (state: DirectoryState, now: number): Decided => {
      const trial = this.trial(call, state, now, supplies);
      const { actor } = trial;
      const receipt = admitOrRecall(call, trial);
      const events = receipt ? [] : supplies.attempt(() => eventsOf(steps, trial));
      summary = receipt?.summary ?? withBatch(before, events);
      return { actor, events, receipt, summary };
    };
    const idempotency = isLast ? call.idempotency : undefined;
    const { revision } = await this.writer.submit({ decide, requestId: call.requestId, idempotency });
    return this.resultAt(revision, summary);
  }

  private async resultAt(revision: number, summary: ImportSummary): Promise<ImportResult> {
    await this.readModel.keepUp();
    return { revision, ...summary };
  }

  private trial({ credentialId }: Call, state: DirectoryState, time: number, supplies: Supplies): Trial {
    const at = { revision: this.replica.head.revision + 1, time };
    return new Trial(state, at, credentialId, this.routes.operations, supplies);
  }
}

function admitOrRecall({ idempotency, route }: Call, { state, actor }: Trial): Receipt | undefined {
  const receipt = idempotency && findReceipt(state, actor.user.id, idempotency, actor.now);
  if (!receipt) admit(state, actor, route);
  return receipt;
}

/** Leaves the state as it was. */
function eventsOf(steps: readonly Step[], trial: Trial): DirectoryEvent[] {
  const events: DirectoryEvent[] = [];
  const changes: Change[] = [];
  let current: Step | undefined;
  try {
    for (current of steps) {
      const taken = trial.take(current);
      for (const event of taken.events) events.push(event);
      for (const change of taken.changes) changes.push(change);
    }
    return events;
  } catch (error) {
    if (!(error instanceof Refusal) || !current) throw error;
    const errors = [{ line: current.line, field: current.field, detail: error.message }];
    throw new Refusal(error.code, error.message, { errors });
  } finally {
    trial.state.undo(changes);
  }
}

function stopped({ code, message, extra }: Refusal, { changes }: ImportSummary): Refusal {
  const stored =
    changes > 0 ? `${changes} changes were stored; importing the file again finishes it.` : 'Nothing was imported.';
  return new Refusal(code, `${message} ${stored}`, extra);
}
