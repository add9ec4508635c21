import type { Db } from 'mongodb';
import { StoreUnavailable } from '#domain';
import type { CollectionName, Documents } from '../collections.js';
import { GenerationGone } from '../read-store.js';
import { CODES, hasCode } from './connection.js';
import { CHECKPOINT, type CheckpointDocument, MARKER, type MarkerDocument, nameOf } from './layout.js';
import { atOneMoment } from './one-moment.js';
import type { Query } from './queries.js';
import { restore } from './stored-row.js';

export interface Found<T extends CollectionName> {
  /** Which of a `findQuery`'s keys the row has. */
  readonly key?: string;
  readonly row: Documents[T];
}

/** Gives exactly the rows of the query's revision, or throws. */
export async function read<T extends CollectionName>(db: Db, query: Query<T>): Promise<Found<T>[]> {
  const found: Found<T>[] = [];
  let isMarked = false;
  let reached: number | undefined;
  for (const document of await documentsOf(db, query)) {
    if ('row' in document) found.push(restore(document));
    else if (document._id === CHECKPOINT) reached = document.revision;
    else isMarked = true;
  }
  if (!isMarked || reached === undefined) throw gone();
  if (reached < query.at.revision) {
    throw new StoreUnavailable(`The MongoDB member that answered has not reached revision ${query.at.revision}.`);
  }
  return found;
}

async function documentsOf<T extends CollectionName>(
  db: Db,
  { at, collection, index, pipeline }: Query<T>,
): Promise<(Found<T> | MarkerDocument | CheckpointDocument)[]> {
  const versions = db.collection<MarkerDocument>(nameOf(at.generation, collection));
  try {
    return await atOneMoment(versions, pipeline, index);
  } catch (error) {
    if (!hasCode(error, CODES.badValue) || !error.message.includes('hint')) throw error;
    // An index was dropped. Without its marker the collection counts as lost, so a rebuild brings the index back.
    await versions.deleteOne({ _id: MARKER });
    throw gone();
  }
}

function gone(): GenerationGone {
  return new GenerationGone('These read models were replaced or dropped.');
}
