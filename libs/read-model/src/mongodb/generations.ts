import { randomBytes } from 'node:crypto';
import { type Collection, type Db, type Document, MongoServerError } from 'mongodb';
import { START } from '#event-log';
import { COLLECTION_NAMES, READ_MODEL_FORMAT } from '../collections.js';
import type { Checkpoint } from '../read-store.js';
import { CODES, hasCode, PATIENCE_MS } from './connection.js';
import {
  CATALOG,
  CATALOG_VALIDATOR,
  type CatalogDocument,
  CHECKPOINT,
  CHECKPOINT_VALIDATOR,
  type CheckpointDocument,
  generationOf,
  indexesOf,
  MARKER,
  type MarkerDocument,
  nameOf,
  validatorOf,
} from './layout.js';
import { including } from './queries.js';
import { atOneMoment } from './one-moment.js';

interface Inspection {
  /** The generation that the catalog calls live, whole or not. */
  readonly live: string | null;
  /** The checkpoint of the generation that was inspected, unless it has lost a collection. */
  readonly checkpoint: Checkpoint | undefined;
}

/** Makes, switches and drops generations. Each decision is one conditional write to the catalog's only document. */
export class Generations {
  private readonly catalog: Collection<CatalogDocument>;
  private lastLive: string | null = null;

  constructor(private readonly db: Db) {
    this.catalog = db.collection(CATALOG);
  }

  /** Takes one query as long as the live generation stays the same. */
  async inspectLive(): Promise<Inspection> {
    for (;;) {
      const expected = this.lastLive;
      const inspection = await this.inspect(expected);
      this.lastLive = inspection.live;
      if (inspection.live === expected) return inspection;
    }
  }

  async create(installationId: string, progress: () => void): Promise<Checkpoint> {
    const generation = randomBytes(8).toString('hex');
    const checkpoint = { generation, format: READ_MODEL_FORMAT, installationId, ...START };
    await this.db.createCollection(CATALOG, { validator: CATALOG_VALIDATOR }).catch((error: unknown) => {
      if (!hasCode(error, CODES.namespaceExists)) throw error;
    });
    // It is listed before it has collections, so that no sweep takes them for leftovers.
    const listing = { $addToSet: { spare: generation }, $setOnInsert: { live: null } };
    await this.catalog.updateOne({ _id: CATALOG }, listing, { upsert: true });
    try {
      await this.makeCollections(checkpoint, progress);
    } catch (error) {
      // If a rival was promoted meanwhile and is dropping these collections, the caller learns it from `promote`.
      const isRivalled =
        error instanceof MongoServerError && !(await this.catalog.findOne({ _id: CATALOG, spare: generation }));
      if (!isRivalled) throw error;
    }
    return checkpoint;
  }

  async promote(generation: string, replaced: string | undefined): Promise<boolean> {
    const { live, checkpoint } = await this.inspectLive();
    if (checkpoint?.generation !== replaced) return false;
    if (generation === replaced) return true;
    if (!(await this.inspect(generation)).checkpoint) return false;
    const switched = { $set: { live: generation, spare: [] } };
    return (await this.catalog.updateOne({ _id: CATALOG, live, spare: generation }, switched)).matchedCount === 1;
  }

  async retire(generation: string): Promise<void> {
    await this.catalog.updateOne({ _id: CATALOG }, { $pull: { spare: generation } });
  }

  /** Drops the collections of every generation that is neither live nor spare. */
  async sweep(progress: () => void): Promise<void> {
    const collections = await this.db.listCollections({}, { nameOnly: true }).toArray();
    // Read after the collections, and never stale, so that it knows every generation that they belong to.
    const options = { readConcern: { level: 'linearizable' }, maxTimeMS: PATIENCE_MS } as const;
    const catalog = await this.catalog.findOne({ _id: CATALOG }, options);
    for (const { name } of collections) {
      const generation = generationOf(name);
      if (generation === undefined || generation === catalog?.live || catalog?.spare.includes(generation)) continue;
      await this.db.dropCollection(name).catch((error: unknown) => {
        if (!hasCode(error, CODES.namespaceNotFound)) throw error;
      });
      progress();
    }
  }

  private async makeCollections(checkpoint: Checkpoint, progress: () => void): Promise<void> {
    const { generation } = checkpoint;
    for (const collection of COLLECTION_NAMES) {
      const made = await this.make<MarkerDocument>(nameOf(generation, collection), validatorOf(collection));
      await made.createIndexes(indexesOf(collection));
      await made.insertOne({ _id: MARKER });
      progress();
    }
    const made = await this.make<CheckpointDocument>(nameOf(generation, CHECKPOINT), CHECKPOINT_VALIDATOR);
    await made.insertOne({ _id: CHECKPOINT, ...checkpoint });
  }

  private make<T extends Document>(name: string, validator: Document): Promise<Collection<T>> {
    return this.db.createCollection<T>(name, { validator });
  }

  private async inspect(generation: string | null): Promise<Inspection> {
    const pipeline: Document[] = [{ $match: { _id: CATALOG } }];
    if (generation !== null) {
      pipeline.push(including(nameOf(generation, CHECKPOINT), CHECKPOINT));
      pipeline.push(...COLLECTION_NAMES.map((collection) => including(nameOf(generation, collection), MARKER)));
    }
    const documents = await atOneMoment<CatalogDocument | CheckpointDocument | MarkerDocument>(this.catalog, pipeline);
    const live = documents.find((document) => document._id === CATALOG)?.live ?? null;
    const stored = documents.find((document) => document._id === CHECKPOINT);
    const markers = documents.filter(({ _id }) => _id === MARKER).length;
    // Another format has other collections. It is reported as it is, and not rebuilt under the servers that use it.
    if (!stored || (stored.format === READ_MODEL_FORMAT && markers < COLLECTION_NAMES.length)) {
      return { live, checkpoint: undefined };
    }
    const { format, installationId, revision, mac } = stored;
    return { live, checkpoint: { generation: stored.generation, format, installationId, revision, mac } };
  }
}
