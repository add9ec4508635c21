import { startStack } from './stack.js';

export default async function setUp() {
  globalThis.stack = await startStack();
  process.env.ZONEWARDEN_TEST_SHARED_EVENTSTORE_URL = globalThis.stack.eventStoreUrl;
  process.env.ZONEWARDEN_TEST_MONGODB_URL = globalThis.stack.mongodbUrl;
}
