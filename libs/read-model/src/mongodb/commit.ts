import { type ClientSession, type Db, MongoServerError, type TransactionOptions } from 'mongodb';
import { COLLECTION_NAMES } from '../collections.js';
import { type Batch, CURRENT, type ReadPoint } from '../read-store.js';
import { type Connection, MAJORITY } from './connection.js';
import { CHECKPOINT, type CheckpointDocument, MARKER, type MarkerDocument, nameOf } from './layout.js';
import { toStored } from './stored-row.js';

const TRANSACTION: TransactionOptions = { readConcern: { level: 'snapshot' }, writeConcern: MAJORITY };

/** Short statements let both this server and its rivals tell a large batch from one that hangs. */
const STATEMENT_ROWS = 500;

/** `refused`: the checkpoint has moved or the generation is gone. `blocked`: another transaction was in the way. */
export type Outcome = 'stored' | 'refused' | 'blocked';

export async function commit(
  { client, db }: Connection,
  from: ReadPoint,
  batch: Batch,
  progress: () => void,
): Promise<Outcome> {
  const session = client.startSession();
  try {
    session.startTransaction(TRANSACTION);
    if (!(await write(db, session, from, batch, progress))) return 'refused';
    await session.commitTransaction();
    return 'stored';
  } catch (error) {
    // The label promises that nothing was stored.
    if (error instanceof MongoServerError && error.hasErrorLabel('TransientTransactionError')) return 'blocked';
    throw error;
  } finally {
    await session.endSession();
  }
}

async function write(
  db: Db,
  session: ClientSession,
  { generation, revision }: ReadPoint,
  { ended, added, position }: Batch,
  progress: () => void,
): Promise<boolean> {
  // The checkpoint goes first, so that of two rivals one fails at once and the other meets no conflict.
  const { matchedCount } = await db
    .collection<CheckpointDocument>(nameOf(generation, CHECKPOINT))
    .updateOne(
      { _id: CHECKPOINT, revision },
      { $set: { revision: position.revision, mac: position.mac } },
      { session },
    );
  if (matchedCount === 0) return false;

  for (const collection of COLLECTION_NAMES) {
    const ending = ended.filter((version) => version.collection === collection);
    const adding = added.filter((version) => version.collection === collection);
    if (ending.length + adding.length === 0) continue;
    const name = nameOf(generation, collection);
    // This read also locks the collection against a drop until the transaction ends.
    if (!(await db.collection<MarkerDocument>(name).findOne({ _id: MARKER }, { session }))) return false;
    progress();

    for (const some of statements(ending)) {
      const updates = some.map(({ id, to }) => ({
        updateOne: { filter: { id, to: CURRENT }, update: { $set: { to } } },
      }));
      await db.collection(name).bulkWrite(updates, { session });
      progress();
    }
    for (const some of statements(adding)) {
      const documents = some.map(({ id, from, to, keys, row }) => ({ id, from, to, keys, row: toStored(row) }));
      await db.collection(name).insertMany(documents, { session });
      progress();
    }
  }
  return true;
}

function* statements<T>(rows: readonly T[]): Generator<T[]> {
  for (let start = 0; start < rows.length; start += STATEMENT_ROWS) yield rows.slice(start, start + STATEMENT_ROWS);
}
