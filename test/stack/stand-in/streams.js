import { encodeEvent } from './messages.js';

export const NO_STREAM = -1;

/** What a stand-in holds. The nodes of a cluster share one. Events are kept as the bytes that a read sends. */
export class Streams {
  #streams = new Map();
  #journal;
  #position = 0;

  constructor(journal) {
    for (const change of journal?.replay() ?? []) this.#apply(change);
    this.#journal = journal;
  }

  get(name) {
    if (!this.#streams.has(name)) {
      this.#streams.set(name, { ids: [], events: [], metadata: {}, tombstoned: false, listeners: new Set() });
    }
    return this.#streams.get(name);
  }

  /** The first revision that the stream's metadata leaves visible. */
  firstVisible(name) {
    const { events, metadata } = this.get(name);
    return Math.max(metadata.$tb ?? 0, events.length - (metadata.$maxCount ?? Infinity));
  }

  /** `expected` is a revision, `NO_STREAM` or 'any'. A resend is known by its ids alone. */
  append(name, expected, proposed) {
    const { ids } = this.get(name);
    const head = ids.length - 1;
    if (expected !== 'any' && expected !== head) {
      const resent = expected < head && proposed.every(({ id }, index) => ids[expected + 1 + index] === id);
      return resent ? { revision: expected + proposed.length } : { conflict: true, revision: head };
    }
    this.#commit({
      name,
      ids: proposed.map(({ id }) => id),
      events: proposed.map((event, index) => encodeEvent(name, head + 1 + index, this.#position + index, event)),
      metadata: name.startsWith('$$') ? JSON.parse(Buffer.from(proposed.at(-1).data).toString()) : undefined,
    });
    return { stored: true, revision: head + proposed.length };
  }

  tombstone(name) {
    this.#commit({ name, ids: [], events: [], tombstoned: true });
  }

  #commit(change) {
    this.#journal?.write(change);
    this.#apply(change);
    for (const listener of this.get(change.name).listeners) listener();
  }

  #apply({ name, ids, events, metadata, tombstoned = false }) {
    const stream = this.get(name);
    for (const id of ids) stream.ids.push(id);
    for (const event of events) stream.events.push(event);
    stream.tombstoned = tombstoned;
    if (metadata) this.get(name.slice('$$'.length)).metadata = metadata;
    this.#position += events.length;
  }
}
