import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import { EventStoreDBClient } from '@eventstore/db-client';
import { openEventStoreDb } from '#event-log';
import { afterTest, closedAfterTest } from '../../support/scratch.js';
import { elect, StandIn } from './stand-in.js';
import { Streams } from './streams.js';

export const STREAM = 'directory';
/** For tests that wait for a silence to run out. */
export const IMPATIENT = { silenceMs: 500 };

export const records = (count) =>
  Array.from({ length: count }, (_, n) => ({ id: randomUUID(), type: 'Noted', data: `{"n":${n}}`, metadata: '{}' }));

export const numbered = (some) => some.map((one, revision) => ({ ...one, revision }));

export async function aStandIn(options = {}) {
  const standIn = await new StandIn(options).start();
  afterTest(() => standIn.stop());
  return standIn;
}

/** Three nodes, of which the first leads. */
export async function aCluster(options = {}) {
  const streams = new Streams();
  const nodes = await Promise.all([1, 2, 3].map(() => aStandIn({ ...options, streams })));
  elect(nodes[0], nodes);
  return nodes;
}

export async function storeAt(url, options = {}) {
  return closedAfterTest(await openEventStoreDb({ url, stream: STREAM, ...options }));
}

/** The client as it comes, for what an operator or another program does. */
export const plainClient = (url) => EventStoreDBClient.connectionString(url);

/** The class and message of the error, so that a subclass does not pass for its parent. */
export const failureOf = (promise) =>
  promise.then(
    (value) => ['no failure', value],
    (error) => [error.constructor.name, error.message],
  );

export async function until(condition) {
  const deadline = performance.now() + 30_000;
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`Never came true: ${condition}`);
    await setTimeout(10);
  }
}
