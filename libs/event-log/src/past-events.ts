import { Pending, StoreUnusable } from '#domain';
import type { History } from './history.js';
import { claimedMac, decodeEvent, START, type StoredEvent } from './stored-event.js';

/** Reading a few events too many costs less than another call. */
const MAX_GAP = 8;
/** Together they bound what is in flight, since one event can take 1 MiB. */
const MAX_SPAN = 32;
const SPANS_AT_ONCE = 4;
const MAX_BYTES = 1024 * 1024;

/** No reader of past events is shown a saved configuration's content, and any user can record many large ones. */
function lightened(stored: StoredEvent): StoredEvent {
  return 'content' in stored.event ? { ...stored, event: { ...stored.event, content: '' } } : stored;
}

/**
 * Events picked out of the log by revision, for one request. Each is verified against the HMAC that its predecessor
 * claims, which shows that the holder of the secret wrote it for that place.
 */
export class PastEvents {
  private readonly known = new Map<number, StoredEvent>();
  private wanted: { readonly revisions: Set<number>; readonly pending: Pending } | undefined;

  constructor(private readonly history: History) {}

  /** Throws `Pending` until it has been read. All that are asked for in one turn of the event loop are read together. */
  at(revision: number): StoredEvent {
    const stored = this.known.get(revision);
    if (stored) return stored;
    if (!this.wanted) {
      const revisions = new Set<number>();
      this.wanted = { revisions, pending: new Pending(this.readSoon(revisions)) };
    }
    this.wanted.revisions.add(revision);
    throw this.wanted.pending;
  }

  /** The last event up to `head` that is dated no later than `time`, or -1. Times never go back, so it is a bisection. */
  async revisionAt(time: number, head: number): Promise<number> {
    let [low, high] = [-1, head];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const [stored] = await this.between(middle, middle);
      if (stored && stored.time <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The end of the last whole command at or before `revision`, or -1, and the time of `revision` itself. */
  async commandEnd(revision: number): Promise<{ revision: number; time: number }> {
    let events = await this.between(revision, revision);
    const time = events[0]?.time ?? 0;
    for (;;) {
      const end = events.findLast(({ metadata }) => metadata.last);
      const before = (events[0]?.revision ?? 0) - 1;
      if (end || before < 0) return { revision: end?.revision ?? START.revision, time };
      events = await this.between(Math.max(0, before - 50), before);
    }
  }

  private async readSoon(revisions: ReadonlySet<number>): Promise<void> {
    await new Promise(setImmediate);
    this.wanted = undefined;
    const spans: [number, number][] = [];
    for (const revision of [...revisions].sort((a, b) => a - b)) {
      const span = spans.at(-1);
      if (span && revision - span[1] <= MAX_GAP && revision - span[0] < MAX_SPAN) span[1] = revision;
      else spans.push([revision, revision]);
    }
    while (spans.length > 0) {
      const read = await Promise.all(spans.splice(0, SPANS_AT_ONCE).map(([from, to]) => this.between(from, to)));
      for (const stored of read.flat())
        if (revisions.has(stored.revision)) this.known.set(stored.revision, lightened(stored));
      if (spans.length > 0) await new Promise(setImmediate);
    }
  }

  /** From `from` on, up to `to` or until about `MAX_BYTES` have been read. */
  async some(from: number, to: number): Promise<StoredEvent[]> {
    const events: StoredEvent[] = [];
    for (let next = from, bytes = 0; next <= to && bytes < MAX_BYTES; next += MAX_SPAN) {
      for (const stored of await this.between(next, Math.min(to, next + MAX_SPAN - 1))) {
        if (bytes >= MAX_BYTES) break;
        events.push(lightened(stored));
        bytes += stored.size;
      }
    }
    return events;
  }

  private async between(from: number, to: number): Promise<StoredEvent[]> {
    const start = Math.max(0, from - 1);
    const records = await this.history.log.read(start, to - start + 1);
    if (records.length <= to - start) throw new StoreUnusable(`The event log no longer holds revision ${to}.`);
    const predecessor = from > 0 ? records.shift() : undefined;
    let previous = predecessor ? { revision: start, mac: claimedMac(predecessor) } : START;
    return records.map((record) => (previous = decodeEvent(this.history.keyring, previous, record)));
  }
}
