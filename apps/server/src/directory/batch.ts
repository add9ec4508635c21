import { randomUUID } from 'node:crypto';
import {
  type Actor,
  affectedOrganizations,
  type Change,
  createdId,
  type DirectoryEvent,
  type DirectoryState,
  type Idempotency,
  type Impact,
  type ImportSummary,
  type Receipt,
  Refusal,
  timeText,
  undoWithImpact,
} from '#domain';
import {
  applyEvent,
  encodeEvent,
  type EventMetadata,
  type LogRecord,
  MAX_APPEND_BYTES,
  type Position,
  type Replica,
  SCHEMA_VERSION,
  sizeOf,
  type StoredCommand,
  type StoredEvent,
} from '#event-log';

export interface Decided {
  readonly events: readonly DirectoryEvent[];
  /** Absent where the server itself acts. */
  readonly actor?: Actor;
  /** In place of events, for a request that has been carried out before. */
  readonly receipt?: Receipt;
  /** Kept with the receipt, for the answer to a retry. */
  readonly summary?: ImportSummary;
}

export interface Proposal {
  /** May run more than once, and leaves the state as it found it. */
  decide(state: DirectoryState, now: number): Decided;
  readonly requestId?: string;
  readonly idempotency?: Idempotency;
  readonly dryRun?: boolean;
}

export interface Outcome {
  readonly revision: number;
  readonly createdId: string | undefined;
  /** Of a dry run that has events. */
  readonly impact?: Impact;
  readonly events: readonly DirectoryEvent[];
}

export type Verdict = { readonly outcome: Outcome } | { readonly error: unknown };

/** Proposals decided in order, each on the state that those before it leave, to be appended together. */
export class Batch {
  /** One for each proposal that fitted, in order. None counts until the batch is known to be at the true head. */
  readonly verdicts: Verdict[] = [];
  readonly records: LogRecord[] = [];
  readonly commands: StoredCommand[] = [];
  readonly expectedRevision: number;
  private readonly applied: Change[][] = [];
  private position: Position;
  private bytes = 0;

  /** The state is back as it was when this returns, so nothing that is not durable can be seen. */
  constructor(
    private readonly replica: Replica,
    private readonly now: number,
    proposals: Iterable<Proposal>,
  ) {
    this.position = replica.head;
    this.expectedRevision = replica.head.revision;
    for (const proposal of proposals) {
      try {
        const outcome = this.add(proposal);
        if (!outcome) break;
        this.verdicts.push({ outcome });
        // A survey of impact can be long, so checks get a turn after each.
        if (outcome.impact) break;
      } catch (error) {
        this.verdicts.push({ error });
      }
    }
    replica.state.undo(this.applied.flat());
  }

  /** Undefined if it must wait for the next append. */
  private add(proposal: Proposal): Outcome | undefined {
    const { state } = this.replica;
    const decided = proposal.decide(state, this.now);
    const { events, actor, receipt } = decided;
    if (receipt) return { revision: receipt.revision, createdId: receipt.createdId ?? undefined, events };
    const unchanged = { revision: this.position.revision, createdId: undefined, events };
    if (events.length === 0) return unchanged;

    const { records, stored, changes, end } = this.apply(proposal, decided);
    const bytes = records.reduce((sum, record) => sum + sizeOf(record), 0);
    if (proposal.dryRun && actor && bytes <= MAX_APPEND_BYTES)
      return { ...unchanged, impact: undoWithImpact(state, changes, actor) };
    if (this.bytes + bytes > MAX_APPEND_BYTES) {
      state.undo(changes);
      if (bytes > MAX_APPEND_BYTES) {
        throw new Refusal('too-large', "One command's events may take 1 MiB. Make this change in smaller steps.");
      }
      return undefined;
    }
    this.applied.push(changes);
    this.records.push(...records);
    this.commands.push({ revision: end.revision, mac: end.mac, time: this.now, events: stored });
    this.position = end;
    this.bytes += bytes;
    return { revision: end.revision, createdId: createdId(events), events };
  }

  private apply(
    { requestId, idempotency }: Proposal,
    { events, actor, summary }: Decided,
  ): { records: LogRecord[]; stored: StoredEvent[]; changes: Change[]; end: Position } {
    const { state, history } = this.replica;
    const commandId = randomUUID();
    const time = timeText(this.now);
    const records: LogRecord[] = [];
    const stored: StoredEvent[] = [];
    let end = this.position;

    const changes = state.track(() => {
      for (const [index, event] of events.entries()) {
        const last = index === events.length - 1;
        const metadata: EventMetadata = {
          schemaVersion: SCHEMA_VERSION,
          time,
          actor: actor ? { userId: actor.user.id, username: actor.user.username } : null,
          credential: actor ? { id: actor.credential.id, kind: actor.credential.kind } : null,
          channel: actor?.credential.channel ?? 'system',
          requestId: requestId ?? null,
          commandId,
          last,
          organizations: affectedOrganizations(state, event),
          idempotency:
            last && idempotency
              ? { ...idempotency, createdId: createdId(events) ?? null, ...(summary && { summary }) }
              : undefined,
        };
        const encoded = encodeEvent(history.keyring, end, randomUUID(), event, metadata);
        applyEvent(state, encoded.stored);
        records.push(encoded.record);
        stored.push(encoded.stored);
        end = encoded.stored;
      }
    });
    return { records, stored, changes, end };
  }
}
