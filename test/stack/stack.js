import { startMongod } from './mongod.js';
import { startStandInProcess } from './stand-in-process.js';

/** A real mongod, and the EventStoreDB of ZONEWARDEN_TEST_EVENTSTORE_URL or else the stand-in. */
export async function startStack() {
  const real = process.env.ZONEWARDEN_TEST_EVENTSTORE_URL;
  const mongod = await startMongod();
  try {
    const standIn = real ? undefined : await startStandInProcess();
    return {
      eventStoreUrl: real || standIn.url,
      mongodbUrl: mongod.url,
      stop: () => Promise.all([mongod.stop(), standIn?.stop()]),
    };
  } catch (error) {
    await mongod.stop();
    throw error;
  }
}
