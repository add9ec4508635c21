import { setTimeout } from 'node:timers/promises';
import type { Collection, Document } from 'mongodb';
import { CODES, hasCode, PATIENCE_MS } from './connection.js';

const ATTEMPTS = 20;
const PAUSE_MS = 50;

const NEEDS_ANOTHER_SNAPSHOT = [
  // For a moment after a collection or an index is made, no snapshot is late enough to hold it.
  CODES.snapshotUnavailable,
  // A snapshot is as old as the last write. After a quiet spell, the next write can end its history in mid-read.
  CODES.snapshotTooOld,
  // A collection was dropped in mid-read. The next read finds it empty, and so without its marker.
  CODES.namespaceNotFound,
  CODES.queryPlanKilled,
];

/** Runs a pipeline on one snapshot. At any weaker read concern, it can miss a version whose `to` is set meanwhile. */
export async function atOneMoment<Found extends Document>(
  collection: Pick<Collection, 'aggregate'>,
  pipeline: Document[],
  hint?: string,
): Promise<Found[]> {
  const options = { readConcern: { level: 'snapshot' }, maxTimeMS: PATIENCE_MS, batchSize: 1_000_000 } as const;
  for (let attempt = 1; ; attempt++) {
    try {
      return await collection.aggregate<Found>(pipeline, { ...options, ...(hint && { hint }) }).toArray();
    } catch (error) {
      if (!NEEDS_ANOTHER_SNAPSHOT.some((code) => hasCode(error, code)) || attempt === ATTEMPTS) throw error;
      await setTimeout(PAUSE_MS);
    }
  }
}
