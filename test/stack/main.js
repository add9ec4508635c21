import { startStack } from './stack.js';

const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve).on('SIGHUP', resolve));
const { eventStoreUrl, mongodbUrl, stop } = await startStack();
console.log(JSON.stringify({ eventStoreUrl, mongodbUrl }));

const keepAlive = setInterval(() => undefined, 60_000);
await stopped;
clearInterval(keepAlive);
await stop();
